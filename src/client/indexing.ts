import { ViewPlugin } from "@codemirror/view";
import { isPlain } from "../../worker/protocol/index.js";
import { clientOf } from "./client.js";
import { searchField } from "../state/results.js";

/** A shorter document is scanned in less time than a message takes. */
const MIN_LENGTH = 2_000_000;

/** Has the worker use the lull after a search to index its blocks, which speeds up the next ones. */
export const indexing = ViewPlugin.define((view) => {
  let cancel: (() => void) | undefined;
  return {
    update({ startState, state }) {
      const { status, search } = state.field(searchField);
      if (status !== "done" || startState.field(searchField).status === "done") return;
      if (state.doc.length < MIN_LENGTH || !isPlain(search.query)) return;
      cancel?.();
      cancel = clientOf(view)?.chore({
        name: "indexBlocks",
        args: () => undefined,
        done() {},
      });
    },
  };
});
