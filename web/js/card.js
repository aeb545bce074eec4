// The card of a lesson or of the quiz. It lies beside the view, and shows a teacher's text in any script.

/** @import { Action, Page } from "../types.js" */
/** @import { Card, Field, Outcome } from "../course.js" */

import { bind, drawActions, offered } from "./actions.js";
import { copy, find, make, setText } from "./dom.js";

/** @type {Action} */
const SUBMIT = { id: "onward/check", label: "Check", hint: null, enabled: true, on: null, alias: null };

/** @type {(name: string) => (string | Node)[]} c with its index lowered. */
const pointName = (name) => [name.slice(0, 1), make("sub", {}, name.slice(1))];

/**
 * @param {Element} element
 * @param {Outcome | null} outcome
 */
function showOutcome(element, outcome) {
  setText(element, outcome?.text ?? "");
  element.className = outcome?.right ? "right" : "wrong";
}

/**
 * Returns the function that brings it up to date, and gives what it shows.
 * @param {Page} page
 */
export function prepareCard(page) {
  const section = find("#text-card");
  /** @type {(name: string) => HTMLElement} */
  const part = (name) => find(`#card-${name}`);
  /** @type {Card | undefined} */
  let card;
  /** @type {string | undefined} */
  let shown;

  function submit() {
    part("fields").querySelectorAll("input").forEach((input, k) => page.reply(k, input.value));
    update();
  }

  /** @param {string} id */
  function press(id) {
    // What has been typed counts, also if it was never sent.
    if (id.startsWith("answer/")) submit();
    page.act(id);
    update();
    if (!section.contains(document.activeElement)) (card ? part("onward") : find("canvas")).focus({ preventScroll: true });
  }

  /** @param {Field} field */
  function fieldRow({ name, example, text }) {
    const input = make("input", { placeholder: example, value: text, maxLength: 300, spellcheck: false, autocomplete: "off", autocapitalize: "off" });
    input.onkeydown = (/** @type {KeyboardEvent} */ event) => void (event.key === "Enter" && submit());
    input.dataset.handle = `${name} answer`;
    return make("div", {}, make("label", {}, make("span", {}, name), input), make("p", { role: "status" }), make("div", {}));
  }

  /** @param {Card} card What changes only with the step or the exercise. */
  function begin({ net, fields, weight }) {
    const row = (/** @type {string[]} */ [name = "", ...numbers]) =>
      make("tr", {}, make("th", {}, ...pointName(name)), ...numbers.map((number) => make("td", {}, number.replace("-", "−"))));
    const head = make("tr", {}, make("td", {}), ...["x", "y", "z", "ω"].map((name) => make("th", {}, name)));
    part("net").replaceChildren(...(net.length ? [head, ...net.map(row)] : []));
    part("fields").replaceChildren(...fields.map(fieldRow));
    part("weight").replaceChildren();
    if (weight) {
      const input = make("input", { value: weight.text, autocomplete: "off" });
      input.onchange = () => page.typeNumber(weight.point, 3, input.value);
      part("weight").append(make("label", {}, make("span", {}, "Weight of ", ...pointName(weight.name)), input));
    }
    part("body").scrollTop = 0;
  }

  function update() {
    const text = page.card();
    if (text === shown) return card;
    const before = card;
    [shown, card] = [text, text ? JSON.parse(text) : undefined];
    section.hidden = !card;
    if (!card) return card;
    const identity = (/** @type {Card | undefined} */ card) => JSON.stringify([card?.title, card?.place, card?.text, card?.net, card?.weight?.point]);
    if (identity(before) !== identity(card)) begin(card);

    section.classList.toggle("quiz", card.fields.length > 0);
    setText(part("title"), card.title);
    setText(part("place"), card.place);
    setText(part("text"), card.text);
    setText(part("hint"), card.hint);
    showOutcome(part("outcome"), card.outcome);
    card.fields.forEach(({ outcome, aid, open }, k) => {
      const [label, status, aids] = /** @type {HTMLElement[]} */ ([...(part("fields").children[k]?.children ?? [])]);
      label?.querySelector("input")?.toggleAttribute("readonly", !open);
      if (status) showOutcome(status, outcome);
      if (aids) drawActions(aids, aid ? [aid] : [], press);
    });
    const weight = part("weight").querySelector("input");
    if (weight && before?.weight?.text !== card.weight?.text) weight.value = card.weight?.text ?? "";
    drawActions(part("choices"), offered(card.actions, "answer"), press);
    drawActions(part("aids"), offered(card.actions, "help"), press);
    for (const [name, group] of Object.entries({ leave: "course", back: "previous", onward: "onward" })) {
      const [action] = offered(card.actions, group);
      // While an exercise is open, its main button sends the typed answers.
      const shown = action ?? (name === "onward" ? SUBMIT : undefined);
      part(name).hidden = !shown;
      if (shown) bind(part(name), shown, action ? press : submit);
    }
    part("results").hidden = !card.results;
    setText(part("results"), "Copy results");
    if (card.outcome?.text !== before?.outcome?.text || card.hint !== before?.hint) {
      const news = part(card.hint && card.hint !== before?.hint ? "hint" : "outcome");
      if (news.textContent) part("body").scrollTop = news.offsetTop - 8;
    }
    return card;
  }

  async function copyResults() {
    const results = card?.results ?? "";
    if (await copy(results)) return setText(part("results"), "Copied");
    // Where copying is not allowed, the text can still be selected.
    setText(part("hint"), results);
    getSelection()?.selectAllChildren(part("hint"));
    part("body").scrollTop = part("hint").offsetTop;
  }

  part("results").onclick = copyResults;
  return update;
}
