// Lets a course page on another origin drive an embed. docs/teaching.md lists the messages.

/** @import { Mirror, Page } from "../types.js" */
/** @import { Card } from "../course.js" */
/** @import { Input } from "../quadrica.js" */

import { offered } from "./actions.js";
import { messageOf } from "./dom.js";

/**
 * Only an embed listens, as it never reaches the stored work, and only to the page that holds it.
 * Returns the function that tells that page what has changed.
 * @param {Page} page
 */
export function talkToParent(page) {
  /** @type {(message: Record<string, unknown>) => void} Whatever its origin, the parent is the one receiver. */
  const post = (message) => parent.postMessage(message, "*");
  let [verdict, solved] = ["", ""];

  /** @param {{ quadrica: unknown, content?: Input }} message */
  function answer({ quadrica, content }) {
    if (quadrica === "hello") return { quadrica: "ready" };
    if (quadrica !== "load") throw new Error("the messages are hello and load");
    window.quadrica.load(/** @type {Input} */ (content));
    [verdict, solved] = ["", ""];
    return { quadrica: "loaded" };
  }

  /** A CAD file has none while it is being read. */
  function report() {
    try {
      return window.quadrica.report();
    } catch {
      return null;
    }
  }

  addEventListener("message", async ({ source, data }) => {
    if (source !== parent || typeof data?.quadrica !== "string") return;
    try {
      await window.quadrica.ready;
      post({ ...answer(data), id: data.id });
    } catch (error) {
      post({ quadrica: "error", id: data.id, message: messageOf(error) });
    }
  });
  post({ quadrica: "ready" });

  return (/** @type {Mirror} */ mirror, /** @type {Card | undefined} */ card) => {
    // An open exercise keeps its answer to itself.
    const state = offered(card?.actions ?? [], "answer").length ? "" : page.document() + mirror.verdict;
    if (state && state !== verdict) post({ quadrica: "verdict", text: mirror.verdict, report: report(), document: page.document() });
    verdict = state;

    const ended = card?.outcome && (card.outcome.right || card.fields.length) ? card.title : "";
    if (ended && ended !== solved) {
      post(card?.fields.length ? { quadrica: "answered", title: ended, right: card.outcome?.right, results: card.results } : { quadrica: "solved", title: ended, document: page.document() });
    }
    solved = ended;
  };
}
