import type { ChangeDesc, EditorState } from "@codemirror/state";
import type { Answer, Arguments, QuestionName } from "../../worker/protocol/index.js";
import type { Search } from "../state/query.js";
import type { Refusal } from "./workers/faults.js";

/** A question for the worker, and what to do with the answer. */
export interface Job<Name extends QuestionName = QuestionName> {
  name: Name;
  /** Called again, with the newer state, whenever an edit makes the worker start over. */
  args(state: EditorState): Arguments<Name>;
  /** False if `changes` have made the answer useless, so that it has to be asked again. */
  survives?(answer: Answer<Name>, changes: ChangeDesc): boolean;
  /** `changes` lead from the text that was asked about to the present one. Nearly always none. `search` is for the present one. */
  done(answer: Answer<Name>, changes: ChangeDesc, search: Search): void;
  /**
   * Is tried first if the worker has yet to get all of the text. If it need not wait for that, it
   * returns what to run in place of `done`.
   */
  early?(state: EditorState): (() => void) | null;
  /** It runs a pattern that nobody asked for, so the search is not to blame if that runs away. */
  isOptional?: boolean;
  /** True once nobody is waiting for the answer. */
  obsolete?(): boolean;
  working?(progress: number): void;
  /** It will not be answered. With no refusal, that is because it was dropped. */
  failed?(refusal: Refusal | null): void;
}

/** Commands run in the order of their calls, then the refresh of the results, then chores. */
export type Priority = "command" | "refresh" | "chore";

/** A job in the queue. */
export class Task {
  /** It is seen through even when its query has been replaced and is slow. */
  essential = false;
  hasTriedEarly = false;
  /** How often an edit has made it start over. */
  interruptions = 0;
  /** How long the worker has spent on it since its query was replaced. */
  overtimeMs = 0;

  constructor(
    readonly job: Job,
    readonly priority: Priority,
    /** What it is about. The ranges of `within` move with edits. */
    readonly search: () => Search,
  ) {}
}
