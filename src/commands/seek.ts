import { Prec } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { clientOf } from "../client/client.js";
import { typedInBar } from "../state/origin.js";
import { Call } from "./call.js";
import { groupCommandsOf } from "./group.js";
import { seek } from "./navigate.js";
import { goBack } from "./place.js";

/** Typing in the bar selects the nearest match. It asks before any other plugin has drawn a thing. */
export const seekOnTyping = Prec.highest(
  ViewPlugin.define((view) => ({
    update({ transactions }) {
      const call = transactions.some((tr) => tr.annotation(typedInBar)) && Call.begin(view);
      // A group starts from wherever its selection is.
      if (!call || groupCommandsOf(view.state)) return;
      // The field has been emptied.
      if (call.search.query.search === "")
        return queueMicrotask(() => call.isCurrent && goBack(view));
      void seek(call);
      clientOf(view)?.postNow();
    },
  })),
);
