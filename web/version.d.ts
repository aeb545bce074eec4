/** What `js/offline.js` asks `offline-worker.js` to keep. Each is a whole address. */
export interface Version {
  page: string;
  script: string;
  /** The assets to fetch now. */
  ahead: string[];
  /** With those that are kept once they have been used. */
  all: string[];
}
