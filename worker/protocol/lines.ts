// What is asked about the lines that matches touch.

/** Which lines are listed. A match touches the lines that it has a character or line break of, or is empty in. */
export interface LineFilter {
  /** Those that no match touches instead. */
  invert: boolean;
  /** How many lines before and after each are listed too. */
  context: number;
  /** In order, the positions of the line feeds that break no line. */
  innerFeeds?: readonly number[];
}

export interface Page {
  offset: number;
  limit: number;
}

/** A listed line, as much of it as a row can show. */
export interface Row {
  /** Among the rows. */
  index: number;
  /** From 1. */
  number: number;
  /** The position of `text`. */
  from: number;
  text: string;
  isCutBefore: boolean;
  isCutAfter: boolean;
  /** The matches that reach into `text`, as packed spans. */
  marks: Int32Array;
}
