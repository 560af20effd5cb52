// What plugin/scene/page_rules.cpp reads off the tables and rules that `shapemark apply` goes by.

/** Units of one kind convert into each other, by way of SI. */
export interface UnitOfMeasure {
  kind: string;
  factor: number;
  offset: number;
  spellings: string[];
}

/** Sizes in SI units. A bound that is missing is open, or follows from `fit`. */
export interface Span {
  kind: string;
  lower?: number;
  upper?: number;
  /** Of a toleranced size. */
  nominal?: number;
  fit?: string;
}

/** One value that a class allows. */
export interface Choice {
  label: string;
  /** Whether it admits the value that the feature has now. */
  holds: boolean;
  texts: string[];
  spans: Span[];
}

/** One of the options must admit the values of all parts. A part is given by a parameter of one of its names. */
export interface Constraint {
  class: string;
  attribute: string;
  parts: { names: string[]; has_value: boolean }[];
  options: Choice[][];
}

export interface Thread {
  name: string;
  with_pitch: string;
  tap_drill: number;
}

export interface Rules {
  /** By symbol. */
  units: Record<string, UnitOfMeasure>;
  /** The unit that each last word of a name stands for, and the words that may follow that one. */
  names: { heads: Record<string, string>; modifiers: string[] };
  /** The ISO 286 classes by the sizes, in mm, that they have limits for. */
  fits: { above: number; up_to: number; classes: string[] }[];
  threads: Thread[];
  constraints: Constraint[];
  /** For each feature of the records: positions in `constraints` and, for a hole, those of its `threads`. */
  features: { constraints?: number[]; threads?: number[] }[];
}
