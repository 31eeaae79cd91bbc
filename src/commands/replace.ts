import { getSearchQuery } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import type { Command } from "@codemirror/view";
import type { Template } from "../../worker/protocol/index.js";
import type { Job } from "../client/queue.js";
import { getSearchOptions } from "../state/options.js";
import type { Asked } from "../state/query.js";
import type { Call, Ending, Outcome } from "./call.js";
import { searchCommand } from "./command.js";
import { groupCommandsOf } from "./group.js";
import { step } from "./navigate.js";
import { applyAll, applyOne } from "./replacing/apply.js";
import { reportDropped } from "./replacing/dropped.js";

export function canReplace(state: EditorState, { minFragment } = getSearchOptions(state)): boolean {
  return (!state.readOnly || groupCommandsOf(state) !== undefined) && minFragment === 0;
}

export function templateOf(state: EditorState, asked?: Asked): Template {
  const { replace: text, literal } = asked?.query ?? getSearchQuery(state);
  const { preserveCase, extendedReplace: extended } = asked?.options ?? getSearchOptions(state);
  return {
    text,
    literal,
    preserveCase,
    extended,
    lineSeparator: state.facet(EditorState.lineSeparator),
  };
}

function enqueue<Name extends "replaceOne" | "replaceAll">(
  call: Call,
  job: Job<Name, Ending>,
): Promise<Outcome> {
  // The editor is in the middle of being reset.
  const failed = () => call.isOrphaned && queueMicrotask(() => reportDropped(call.view));
  return call.enqueue({ ...job, failed, mustFinish: true });
}

/** Replaces the selected match and selects the next. If none is selected, it only selects one. */
export const replaceNext: Command = searchCommand(
  (call) => {
    const { view } = call;
    if (!canReplace(view.state, call.group?.asked.options)) return null;
    // In a group, the matches of a read-only editor are passed over.
    if (view.state.readOnly) return step(call, "next");
    const template = templateOf(view.state, call.group?.asked);
    return enqueue<"replaceOne">(call, {
      name: "replaceOne",
      args: (state) => ({ selection: call.selection(state), template }),
      done: (...answer) => applyOne(call, ...answer),
    });
  },
  (group, ...rest) => group.replaceNext(...rest),
);

/** Replaces every match, in one transaction. */
export const replaceAll: Command = searchCommand(
  (call) => {
    if (!canReplace(call.view.state, call.group?.asked.options)) return null;
    const template = templateOf(call.view.state, call.group?.asked);
    return enqueue<"replaceAll">(call, {
      name: "replaceAll",
      args: () => template,
      done: (...answer) => applyAll(call, ...answer),
    });
  },
  (group, ...rest) => group.replaceAll(...rest),
);
