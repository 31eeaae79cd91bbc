// All that the editor and the worker say to each other. The worker only ever answers: it works
// for one short slice on each request, so a newer query or edit simply takes the next turn.
import type { Folding, Query } from "./options.js";
import type { Answer, Arguments, QuestionName } from "./questions.js";
import type { Match } from "./spans.js";

export interface Excerpt {
  from: number;
  text: string;
  wholeLines: boolean;
}

/** Long enough that the cost of a block vanishes in a scan, short enough to refold on a key. */
export const BLOCK_LENGTH = 60_000;

export interface EncodedText {
  /** In UTF-16 code units. */
  length: number;
  source: Uint8Array;
}

/** Its positions are those after the edits before it. */
export interface Edit {
  from: number;
  to: number;
  /** Long text comes encoded: it is then transferred, not copied, and kept as it arrives. */
  insert: string | EncodedText;
}

export interface Request<Name extends QuestionName = QuestionName> {
  /** Repeating the last number for a name goes on with that question. */
  round: number;
  name: Name;
  args: Arguments<Name>;
  /** How long the worker may work before it replies. */
  sliceMs: number;
  edits: Edit[];
  /** After the edits. A mirror of any other length is out of step, and must not answer. */
  documentLength: number;
  /** Left out while it stays the same. `vetted` says that the host has a `test` for matches. */
  query?: Query & { vetted: boolean };
  /** For each candidate of the last reply, 1 if the host's `test` accepts it. */
  verdicts?: Uint8Array;
}

export type Reply<Name extends QuestionName = QuestionName> =
  | { status: "working"; progress: number; candidates?: Int32Array }
  | { status: "answered"; answer: Answer<Name> }
  | { status: "refused"; message: string };

export interface SearchService {
  /** Shows that the worker has started. */
  ping(): void;
  /** Takes text ahead of a question. `folding` is what that question is likely to need. */
  load(edits: Edit[], folding: Folding): void;
  ask(request: Request): Reply;
  /** The matches in parts of the document, as far as those parts alone can tell. */
  preview(query: Query, excerpts: Excerpt[]): Match[];
}
