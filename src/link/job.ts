import type { ChangeDesc, EditorState } from "@codemirror/state";
import type { Answer, Arguments, QuestionName } from "../../worker/protocol/index.js";
import type { Search } from "../state/query.js";

/** A question for the worker, and what to do with the answer. */
export interface Job<Name extends QuestionName = QuestionName> {
  name: Name;
  /** Called again, with the newer state, whenever an edit makes the worker start over. */
  args(state: EditorState): Arguments<Name>;
  /** `changes` lead from the text that was asked about to the present one. Nearly always none. */
  done(answer: Answer<Name>, changes: ChangeDesc): void;
  /** True once nobody is waiting for the answer. */
  obsolete?(): boolean;
  working?(progress: number): void;
  /** It will not be answered. With no message, that is because it was dropped. */
  failed?(message: string | null): void;
}

/** A job with what the scheduler knows about it. */
export interface Task {
  job: Job;
  search: Search;
  /** Someone is waiting for it, as opposed to a chore. */
  urgent: boolean;
  /** It is seen through even when its query has been replaced and is slow. */
  essential: boolean;
  /** How often an edit has made it start over. */
  interruptions: number;
  /** How long the worker has spent on it since its query was replaced. */
  overtimeMs: number;
}

export function taskFor<Name extends QuestionName>(
  job: Job<Name>,
  search: Search,
  { urgent = true, essential = false } = {},
): Task {
  return { job, search, urgent, essential, interruptions: 0, overtimeMs: 0 };
}
