// The browser's storage. docs/formats.md lists its keys.

/** The format is part of each key, so that no version overwrites another's work. */
export const PREFIX = "quadrica.2.";

/** An embedded viewer neither reads nor writes the user's work. */
const embedded = new URLSearchParams(location.search).has("embed");

/**
 * Storage may be forbidden, full or damaged at any time, so no call here throws.
 * @param {() => Storage} storage
 */
function guarded(storage) {
  /** @type {<T>(use: (storage: Storage) => T) => T | undefined} */
  const attempt = (use) => {
    try {
      return embedded ? undefined : use(storage());
    } catch {
      return undefined;
    }
  };
  return {
    /** @type {(name: string, prefix?: string) => any} */
    read: (name, prefix = PREFIX) => attempt((storage) => JSON.parse(storage.getItem(prefix + name) ?? "null") ?? undefined),
    /** @type {(name: string, value: unknown) => boolean} Says whether it is stored. */
    write: (name, value) => attempt((storage) => (storage.setItem(PREFIX + name, JSON.stringify(value)), true)) ?? false,
    /** @type {(name: string) => void} */
    remove: (name) => attempt((storage) => storage.removeItem(PREFIX + name)),
    names: () => attempt((storage) => Object.keys(storage).flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : []))) ?? [],
  };
}

/** For all tabs, and later visits. */
export const lasting = guarded(() => localStorage);
/** For this tab, until it is closed. */
export const ofTab = guarded(() => sessionStorage);

let hasAsked = false;

/**
 * Asks the browser not to clear the storage by itself, as Safari may after a week without a visit.
 * @param {boolean} isWorthAQuestion Firefox asks the user, which a visitor's first drag should not lead to.
 */
export function askToPersist(isWorthAQuestion) {
  if (hasAsked || (!isWorthAQuestion && navigator.userAgent.includes("Firefox"))) return;
  hasAsked = true;
  navigator.storage?.persist?.().catch(() => {});
}

/** Whether the browser has promised that. */
export const isPersistent = async () => (await navigator.storage?.persisted?.().catch(() => false)) ?? false;

export const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");
