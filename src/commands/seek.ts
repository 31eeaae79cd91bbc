import { Prec } from "@codemirror/state";
import { ViewPlugin } from "@codemirror/view";
import { clientOf, inTurn } from "../client/client.js";
import { typedInBar } from "../state/origin.js";
import { Call } from "./call.js";
import { groupOf } from "../groups/link.js";
import { seek } from "./navigate.js";
import { retreat } from "./reveal.js";

/** The field has been emptied. */
function leave({ view, isCurrent }: Call): void {
  const back = isCurrent && retreat(view);
  if (back) view.dispatch(back);
}

/** Typing in the bar selects the nearest match. It asks before any other plugin has drawn a thing. */
export const seekOnTyping = Prec.highest(
  ViewPlugin.define((view) => ({
    update({ transactions }) {
      const call = transactions.some((tr) => tr.annotation(typedInBar)) && Call.begin(view);
      if (!call) return;
      if (call.search.query.search === "")
        return queueMicrotask(() => inTurn(view, () => leave(call)));
      // A group starts from wherever its selection is.
      if (groupOf(view.state)) return;
      seek(call);
      clientOf(view)?.postNow();
    },
  })),
);
