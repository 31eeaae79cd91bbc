// A step while the worker is still getting the text: it asks about more and more of the lines that lie ahead.
import type { EditorState, Text } from "@codemirror/state";
import type { Direction, Range } from "../../worker/protocol/index.js";
import type { CommandJob, Outcome } from "./call.js";

/** How far a step has got. */
export interface Attempt {
  /** How much text it looks through. */
  reach: number;
  /** A text in which nothing lay ahead, so that the step starts from its other end. */
  wrappedIn?: Text;
}

export const FIRST_ATTEMPT: Attempt = { reach: 250_000 };

export interface EarlyStep {
  origin(state: EditorState): Range;
  direction: Direction;
  /** Whether it goes on from the other end of the text. */
  wraps: boolean;
  presentText(): Text;
  land(target: Range): Outcome | Promise<Outcome>;
  /** With null, it is to wait for the whole text. */
  retry(attempt: Attempt | null): Promise<Outcome>;
}

/** The job of one attempt. Its match is the one that the step would go to in the whole text. */
export function attemptStep(
  step: EarlyStep,
  { reach, wrappedIn }: Attempt,
): CommandJob<"stepInPart"> {
  const isBackwards = step.direction === "previous" || step.direction === -1;
  const planIn = (state: EditorState) => {
    const { doc } = state;
    const direction = doc === wrappedIn ? (isBackwards ? -1 : 0) : step.direction;
    const end = isBackwards ? doc.length : 0;
    const selection = typeof direction === "number" ? { from: end, to: end } : step.origin(state);
    // An edit can leave a selection's ends the wrong way round, and a clicked position past the end.
    const [from, to] = [selection.from, selection.to]
      .map((position) => Math.min(position, doc.length))
      .sort((a, b) => a - b);
    const part = {
      from: doc.lineAt(Math.max(from - (isBackwards ? reach : 0), 0)).from,
      to: doc.lineAt(Math.min(to + (isBackwards ? 0 : reach), doc.length)).to,
    };
    return { doc, direction, selection, part };
  };
  const moved = ({ from, to }: Range, by: number) => ({ from: from + by, to: to + by });
  let asked: ReturnType<typeof planIn> & { shift: number };
  return {
    name: "stepInPart",
    part: (state) => planIn(state).part,
    args(state, shift) {
      const { direction, selection, part } = (asked = { ...planIn(state), shift });
      return { direction, selection: moved(selection, shift), part: moved(part, shift) };
    },
    done(answer) {
      const { doc, direction, part, shift } = asked;
      if (answer === "needsAll") return step.retry(null);
      // Each retry reaches further, so constant edits cannot hold the step up for ever.
      if (doc !== step.presentText()) return step.retry({ reach: 2 * reach });
      if (answer !== "notHere") return step.land(moved(answer, -shift));
      if (isBackwards ? part.from > 0 : part.to < doc.length)
        return step.retry({ reach: 2 * reach, wrappedIn });
      const goesRound = step.wraps && typeof direction !== "number";
      return step.retry(goesRound ? { ...FIRST_ATTEMPT, wrappedIn: doc } : null);
    },
  };
}
