import { getSearchQuery } from "@codemirror/search";
import { EditorState } from "@codemirror/state";
import type { Command } from "@codemirror/view";
import type { Template } from "../../worker/protocol/index.js";
import type { Job } from "../client/job.js";
import { core } from "../client/loader.js";
import { getSearchOptions } from "../state/options.js";
import type { Asked } from "../state/query.js";
import { searchCommand, type Call } from "./call.js";
import { groupOf } from "../groups/link.js";
import { step } from "./navigate.js";

export function canReplace(state: EditorState, { minFragment } = getSearchOptions(state)): boolean {
  return (!state.readOnly || groupOf(state) !== undefined) && minFragment === 0;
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

const outcome = core.add(() => import("./replacing/outcome.js"));

function enqueue<Name extends "replaceOne" | "replaceAll">(call: Call, job: Job<Name>): true {
  const failed = () => {
    if (call.isOrphaned) core.whenLoaded(() => outcome().reportDropped(call.view));
  };
  call.enqueue({ ...job, failed }, { essential: true });
  return true;
}

/** Replaces the selected match and selects the next. If none is selected, it only selects one. */
export const replaceNext: Command = searchCommand((call) => {
  const { view } = call;
  if (!canReplace(view.state, call.asked?.options)) return false;
  // In a group, the matches of a read-only editor are passed over.
  if (view.state.readOnly) return step(call, "next");
  const template = templateOf(view.state, call.asked);
  return enqueue<"replaceOne">(call, {
    name: "replaceOne",
    args: (state) => ({ selection: call.selection(state), template }),
    done: (answer, since) => outcome().replaceOne(call, answer, since),
  });
}, "replaceNext");

/** Replaces every match, in one transaction. */
export const replaceAll: Command = searchCommand((call) => {
  if (!canReplace(call.view.state, call.asked?.options)) return false;
  const template = templateOf(call.view.state, call.asked);
  return enqueue<"replaceAll">(call, {
    name: "replaceAll",
    args: () => template,
    done: (answer, since) => outcome().replaceAll(call, answer, since),
  });
}, "replaceAll");
