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
  /** The name of the CAD file that covers it. */
  file: string | null;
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

/** `src/viewer/course/progress.rs` explains it. */
export interface Progress {
  lineage: number;
  title: string;
  link: string;
  content: string;
  subjects: string[];
  is_worth_keeping: boolean;
  is_untouched: boolean;
}

/** A net, a teacher's draft of a lesson, or a student's progress in a lesson or a quiz. */
export type Kind = "net" | "draft" | "course";

export interface Work {
  kind: Kind;
  id: string;
  /** What the user made. A net's is stored under the key `net`, and a draft's is its lesson file. */
  content: string;
  title: string;
  /** Opens it. A draft has none. */
  link?: string;
  /** Those of a course's `Progress`. */
  subjects?: string[];
  name?: string;
  /** Of the last edit, in milliseconds since 1970. Format 1 had none. */
  date?: number;
}

/** A work, as this tab last knew it. */
export type Origin = Pick<Work, "id" | "content">;

/** The same for a net, as a desk stores it. */
export interface NetOrigin {
  id: string;
  net: string;
}

/** The lesson or quiz on screen. Its origin is null if it is no work, and missing in what an older version stored. */
export interface CoursePlace {
  course: string | null;
  courseOrigin?: Origin | null;
}

export interface Desk extends Pick<Present, "link" | "lineage">, CoursePlace {
  past: string;
  future: string;
  /** By lineage. */
  origins: Record<string, NetOrigin>;
}

/** What one entry of the browser's history showed. */
export interface Entry extends Pick<Present, "link">, Partial<Pick<Present, "file">>, CoursePlace {
  origin?: NetOrigin;
  borrowed: boolean;
}

/** The lesson editor of one tab. */
export interface Editor {
  isOpen: boolean;
  /** The draft as a lesson file. */
  text: string;
  origin?: Origin;
  /** The subject of the last try. */
  tried?: string;
}
