// All that the editor and the worker say to each other. The worker only ever answers: it works
// for one short slice on each request, so a newer query or edit simply takes the next turn.
import type { Folding } from "./mirror/folding.js";
import type { EncodedText } from "./mirror/wtf8.js";
import type { Query } from "./options.js";
import type { Excerpt } from "./queries/preview.js";
import type { Match } from "./queries/spans.js";
import type { Questions } from "./service/questions.js";
import type { Steps } from "./slices.js";

export type QuestionName = keyof Questions;
export type Arguments<Name extends QuestionName> = Parameters<Questions[Name]>[1];
export type Answer<Name extends QuestionName> =
  ReturnType<Questions[Name]> extends Steps<infer Result> ? Result : never;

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
