// What `src/web/storage.rs` gives, and what is stored of it. Each link is a URL's fragment.

/** What the user has open. */
export interface Present {
  link: string;
  /** Equal for two links just when their documents are. */
  net: string;
  /** Edits keep this number, and opening something else gives a new one. */
  lineage: number;
  /** The lesson or quiz that covers it. */
  course: string | null;
}

/** A net of the undo history, after its last edit. */
export interface Lineage {
  number: number;
  link: string;
  net: string;
  made: boolean;
}

export interface Description {
  net: string;
  title: string;
  /** Whether it is one of the gallery's. */
  example: boolean;
}

export interface Work {
  id: string;
  link: string;
  net: string;
  title: string;
  name?: string;
  /** Of the last edit, in milliseconds since 1970. Format 1 had none. */
  date?: number;
}

/** A work, as this tab last knew it. */
export type Origin = Pick<Work, "id" | "net">;

export interface Desk extends Omit<Present, "net"> {
  past: string;
  future: string;
  /** By lineage. */
  origins: Record<string, Origin>;
}

/** What one entry of the browser's history showed. */
export interface Entry extends Pick<Present, "link" | "course"> {
  origin?: Origin;
  borrowed: boolean;
}
