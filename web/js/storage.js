// What is open at the start, and keeping it for the next visit. `src/io/shelf.rs` has the format.

/** @import { Page } from "../types.js" */

const KEY = "quadrica";

function read() {
  try {
    return localStorage.getItem(KEY) ?? "";
  } catch {
    return "";
  }
}

/** @param {URLSearchParams} options */
export const startsOnFirstExample = (options) => !location.hash && !read() && !["embed", "example", "lesson", "quiz", "present"].some((name) => options.has(name));

/**
 * Opens the stored work, and over it whatever the URL names. Returns the function that stores.
 * @param {Page} page
 * @param {URLSearchParams} options
 * @param {boolean} embedded An embedded viewer neither reads nor writes the user's work.
 */
export function restoreWork(page, options, embedded) {
  /** @type {string | undefined} The net that the URL gave, for as long as it is unchanged. */
  let borrowed;
  let warned = false;

  function followUrl() {
    const example = options.get("example");
    if (location.hash.length > 1) page.command("link", location.hash);
    else if (example !== null) page.command("example", example);
    else return;
    borrowed = page.ownNet();
  }

  function store() {
    if (embedded || borrowed === page.ownNet()) return;
    const text = page.store(read());
    try {
      if (text !== undefined) localStorage.setItem(KEY, text);
    } catch {
      // Until there is an edit, there is nothing to lose.
      if (!warned && page.ownNet() !== resumed) {
        page.complain("this browser's storage is full or forbidden, so a reload will lose your edits; Share or Export keeps them");
        warned = true;
      }
    }
    if (borrowed !== undefined) {
      // From now on, a reload must show the edited work and not the link again.
      options.delete("example");
      history.replaceState(null, "", location.pathname + (options.size ? `?${options}` : ""));
      borrowed = undefined;
    }
  }

  if (!embedded) page.resume(read());
  const resumed = page.ownNet();
  followUrl();
  addEventListener("hashchange", () => (store(), followUrl()));
  addEventListener("pagehide", store);
  return store;
}
