/** The interface of a Quadrica page. For an iframe of the same origin, use its `contentWindow.quadrica`. */
export interface Quadrica {
  /** Kept after the first frame, and broken if the page cannot start. Wait for it before the rest. */
  readonly ready: Promise<void>;
  /** The report on a document or a file, or the reason why there is none. It changes nothing. */
  analyze(input: Input): Report | Failure;
  /** Opens a document, a file or a lesson. On bad input it throws, and what was open stays. */
  load(input: Input): void;
  /** The open document, as JSON text. */
  document(): string;
  report(): Report;
  /** A URL that reopens what is on screen. It throws for a CAD surface that is no net. */
  link(): string;
  /** What a pointer can operate now. */
  handles(): Handle[];
  stats(): Stats;
}

export type Input = string | ArrayBuffer | ArrayBufferView;
export type Vector = [number, number, number];
export type Place = { point: Vector } | { direction: Vector };

export type SurfaceType =
  | "ellipsoid"
  | "hyperboloid_two_sheets"
  | "hyperboloid_one_sheet"
  | "elliptic_paraboloid"
  | "hyperbolic_paraboloid"
  | "cone"
  | "elliptic_cylinder"
  | "hyperbolic_cylinder"
  | "parabolic_cylinder"
  | "plane"
  | "not_quadric"
  | "degenerate";

export interface Report {
  file: string | null;
  unit: string | null;
  warnings: string[];
  surfaces: Surface[];
  /** For a CAD file. docs/reports.md explains both. */
  millimetres?: number | null;
  faces?: Record<string, unknown>[];
}

export interface Failure {
  file: string | null;
  error: string;
}

/** docs/reports.md explains every key. */
export interface Surface {
  name: string;
  spans: number;
  type: SurfaceType;
  exact: boolean;
  sphere: boolean;
  revolution: boolean;
  deviation: number;
  tolerance: number;
  size: number;
  equation: Record<"xx" | "yy" | "zz" | "xy" | "xz" | "yz" | "x" | "y" | "z" | "1", number> | null;
  center: Vector | null;
  vertex: Vector | null;
  axes: { direction: Vector; semi_axis: number | null }[] | null;
  axis: { point: Vector; direction: Vector } | null;
  construction: Construction | null;
  note: string | null;
  [key: string]: unknown;
}

export interface Construction extends Record<"S" | "T" | "U" | "V" | "W", Place | null> {
  lambda: number | null;
  det_z: number | null;
  mu: Vector | null;
  [key: string]: unknown;
}

/** In CSS pixels of the viewport. */
export interface Handle {
  name: string;
  x: number;
  y: number;
}

export interface Stats {
  /** How many have been painted. */
  frames: number;
  /** The processor time of the last. */
  frame_ms: number;
}

declare global {
  interface Window {
    quadrica: Quadrica;
  }
}
