// The card of a lesson or of the quiz. It lies beside the view, and shows a teacher's text in any script.

/** @import { Page } from "../types.js" */
/** @import { Card, Field, Outcome } from "../course.js" */

import { bind, drawActions, offered } from "./actions.js";
import { copy, find, make, setText } from "./dom.js";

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
 * Returns the function that brings it up to date and gives what it shows, and the one that hands over a typed weight.
 * @param {Page} page
 * @param {boolean} isEmbedded
 */
export function prepareCard(page, isEmbedded) {
  const section = find("#text-card");
  /** @type {(name: string) => HTMLElement} */
  const part = (name) => find(`#card-${name}`);
  /** @type {Card | undefined} */
  let card;
  /** @type {string | undefined} */
  let shown;

  function commit() {
    const input = part("weight").querySelector("input");
    if (!input?.dataset.touched || !card?.weight) return;
    delete input.dataset.touched;
    page.typeNumber(card.weight.point, 3, input.value);
  }

  /** @param {string} id */
  async function press(id) {
    // On an iPhone a field keeps the focus while a button is pressed. Its number is stored before the action is carried out.
    if (part("weight").querySelector("[data-touched]")) await Promise.resolve(commit());
    page.act(id);
    update();
    if (!section.contains(document.activeElement)) (card ? part("onward") : find("canvas")).focus({ preventScroll: true });
  }

  /** @type {(field: Field, place: number) => HTMLElement} */
  function fieldRow({ name, example }, place) {
    const input = make("input", { placeholder: `e.g. ${example}`, maxLength: 300, spellcheck: false, autocomplete: "off", autocapitalize: "off" });
    input.onkeydown = (/** @type {KeyboardEvent} */ event) => void (event.key === "Enter" && !event.isComposing && press("onward/check"));
    input.oninput = () => page.reply(place, input.value);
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
      input.oninput = () => (input.dataset.touched = "true");
      input.onchange = commit;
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
    part("unkept").hidden = !isEmbedded || card.fields.length === 0;
    setText(part("title"), card.title);
    setText(part("place"), card.place);
    setText(part("text"), card.text);
    setText(part("hint"), card.hint);
    showOutcome(part("outcome"), card.outcome);
    card.fields.forEach(({ text, outcome, aid, open }, k) => {
      const [label, status, aids] = /** @type {HTMLElement[]} */ ([...(part("fields").children[k]?.children ?? [])]);
      const input = label?.querySelector("input");
      input?.toggleAttribute("readonly", !open);
      if (input && input.value !== text) input.value = text;
      if (status) showOutcome(status, outcome);
      if (aids) drawActions(aids, aid ? [aid] : [], press);
    });
    const weight = part("weight").querySelector("input");
    if (weight && !weight.dataset.touched) weight.value = card.weight?.text ?? "";
    drawActions(part("choices"), offered(card.actions, "answer"), press);
    drawActions(part("aids"), offered(card.actions, "help"), press);
    drawActions(part("afresh"), offered(card.actions, "afresh"), press);
    for (const [name, group] of Object.entries({ leave: "course", back: "previous", onward: "onward" })) {
      const [action] = offered(card.actions, group);
      part(name).hidden = !action;
      if (action) bind(part(name), action, press);
    }
    part("results").hidden = !card.results;
    setText(part("results"), "Copy results");
    if (card.outcome?.text !== before?.outcome?.text || card.hint !== before?.hint) {
      const news = part(card.hint && card.hint !== before?.hint ? "hint" : "outcome");
      if (news.textContent) part("body").scrollTop = news.offsetTop - 8;
    }
    // On a phone, a new mark may be out of sight.
    const marked = card.fields.findIndex(({ outcome }, k) => outcome && outcome.text !== before?.fields[k]?.outcome?.text);
    if (before && !card.outcome) part("fields").children[marked]?.scrollIntoView({ block: "nearest" });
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
  return { update, commit };
}
