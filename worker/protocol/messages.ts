// All that the editor and the worker say to each other. The worker only ever answers: it works
// for one short slice on each request, so a newer query or edit simply takes the next turn.
import type { EncodedText } from "./encoded-text.js";
import type { Phrase } from "./limits.js";
import type { Folding, Query } from "./options.js";
import type { Answer, Arguments, QuestionName } from "./questions.js";

/** Its positions are those after the edits before it. */
export interface Edit {
  from: number;
  to: number;
  /** Long text comes encoded: it is then transferred, not copied, and is a block as it arrives. */
  insert: string | EncodedText;
}

export function buffersOf(edits: Edit[]): ArrayBuffer[] {
  return edits.flatMap(({ insert }) =>
    typeof insert === "string" ? [] : (insert.source.buffer as ArrayBuffer),
  );
}

/** Packed spans for the host's `test`. Two questions may be handed the same page. */
export interface Candidates {
  page: number;
  spans: Int32Array;
}

/** For each candidate of a page, 1 if the `test` accepts it. */
export interface Verdicts {
  page: number;
  accepted: Uint8Array;
}

export interface SentQuery extends Query {
  /** The host has a `test` for matches. */
  vetted: boolean;
  /** What `syntax` stands for in this text: a start and an end for each range, in order. */
  syntaxRanges?: Int32Array;
}

export interface Request<Name extends QuestionName = QuestionName> {
  /** Which of the worker's documents it is about. A new number starts an empty one. */
  document: number;
  /** Repeating the last number for a name goes on with that question. */
  round: number;
  name: Name;
  args: Arguments<Name>;
  /** How long the worker may work before it replies. */
  sliceMs: number;
  edits: Edit[];
  /** After the edits. A mirror of any other length is out of step, and must not answer. */
  documentLength: number;
  /** Left out while it stays the same. */
  query?: SentQuery;
  verdicts?: Verdicts;
}

export type Reply<Name extends QuestionName = QuestionName> =
  | { status: "working"; progress: number; candidates?: Candidates }
  | { status: "answered"; answer: Answer<Name> }
  | { status: "refused"; phrase: Phrase };

/** One question about many documents, whose query is compiled once. */
export interface GroupRequest<Name extends QuestionName = QuestionName> extends Omit<
  Request<Name>,
  "document" | "edits" | "documentLength"
> {
  /** Whose query it is. It is numbered like a document. */
  group: number;
  documents: number[];
  documentLengths: number[];
}

export interface GroupReply<Name extends QuestionName = QuestionName> {
  /** For as many of the documents as the slice had time for. */
  answers: Answer<Name>[];
  /** What became of the next one, if it was begun. */
  next?: Exclude<Reply<Name>, { status: "answered" }>;
}

export interface SearchService {
  /** Shows that the worker has started. */
  ping(): void;
  /** Takes text ahead of a question. `folding` is what that question is likely to need. */
  load(document: number, edits: Edit[], folding: Folding): void;
  ask(request: Request): Reply;
  askEach(request: GroupRequest): GroupReply;
  /** Frees documents, and groups' queries. */
  close(numbers: number[]): void;
}

/**
 * Posted, outside Comlink, before a slice of a regular expression. A runaway pattern and a dead
 * worker are equally silent, and only this tells them apart.
 */
export const REGEXP_STARTS = "regexp starts";
