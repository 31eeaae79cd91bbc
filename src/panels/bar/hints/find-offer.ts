// Asking the worker which second reading holds, in one editor or in all of a group.
import type { EditorView } from "@codemirror/view";
import type {
  Answer,
  Arguments,
  Comparison,
  OtherReading,
  Query,
  QuestionName,
} from "../../../../worker/protocol/index.js";
import { askAsChore } from "../../../client/chore.js";
import { clientOf } from "../../../client/client.js";
import { groupOf } from "../../../groups/group.js";
import { countPhrase } from "../../../state/format.js";
import { searchOf } from "../../../state/query.js";
import { getSearchResults, searchField } from "../../../state/results.js";
import { canChange, settingsOf, withChanges, type Changes } from "../settings.js";
import type { Reading, Typed } from "./readings.js";

export interface Offer {
  reading: Reading;
  changes: Changes;
  label: string;
}

export function typedIn({ state }: EditorView): Typed {
  const group = groupOf(state);
  return {
    ...settingsOf(state),
    ...(group && { within: group.members.shared.options.within }),
    count: (group?.results ?? getSearchResults(state)).count,
    isVetted: Boolean(state.field(searchField).search.test),
    phrase: state.phrase.bind(state),
  };
}

export function uncounted(reading: Reading, typed: Typed): Offer {
  const changes = reading.changes(typed) || {};
  return { reading, changes, label: reading.label(typed, changes, "") };
}

/** Some changes to the bar, as the worker takes them. Null if they do not bear on what matches. */
export function readingFor(view: EditorView, changes: Changes): OtherReading | null {
  const { state } = view;
  const { query } = searchOf(state, withChanges(state, changes));
  const own = state.field(searchField).search.query;
  const names = (Object.keys(query) as (keyof Query)[]).filter((name) =>
    name === "within" ? name in changes || "syntax" in changes : query[name] !== own[name],
  );
  if (names.length === 0) return null;
  return {
    changes: Object.fromEntries(names.map((name) => [name, query[name]])),
    // On the main thread nothing could stop a runaway.
    mayBacktrack: !clientOf(view)?.onMainThread,
  };
}

/** Looks for offers until `signal` aborts. */
export class OfferFinder {
  /** A question has had no answer, as when its pattern ran away. */
  hasFailed = false;

  constructor(
    private readonly view: EditorView,
    private readonly signal: AbortSignal,
  ) {}

  /** The first of the readings that holds. */
  async find(readings: Reading[]): Promise<Offer | null> {
    const typed = typedIn(this.view);
    for (const reading of readings) {
      const given = reading.changes(typed);
      const found =
        given && (await (reading.question ? this.loosen() : this.compare(given, typed)));
      if (this.signal.aborted) return null;
      if (!found || !canChange(this.view.state, found.changes)) continue;
      const { changes, comparison } = found;
      // Where the worker cannot tell, the person is asked before any text is changed.
      if (!(comparison ? reading.holds(comparison, typed) : reading.waits)) continue;
      const matches = comparison?.differs
        ? countPhrase(this.view.state, comparison.count, "1 match", "$ matches")
        : "";
      return { reading, changes, label: reading.label(typed, changes, matches) };
    }
    return null;
  }

  private async compare(changes: Changes, typed: Typed) {
    const other = readingFor(this.view, changes);
    if (!other) return { changes, comparison: { count: typed.count, differs: false } };
    const comparison: Comparison = { count: 0, differs: false };
    for (const answer of await this.ask("compare", other, "within" in changes)) {
      if (!answer) return { changes, comparison: null };
      comparison.count += answer.count;
      comparison.differs ||= answer.differs;
    }
    return { changes, comparison };
  }

  /** In a group each member has its own least loosening. The least of those is then counted in all. */
  private async loosen() {
    const answers = await this.ask("loosen", undefined, false);
    const sizeOf = ({ changes }: { changes: Changes }) => Object.keys(changes).length;
    const least = answers
      .flatMap((one) => one ?? [])
      .sort((a, b) => sizeOf(a) - sizeOf(b))
      .at(0);
    if (!least) return null;
    if (answers.length > 1) return this.compare(least.changes, typedIn(this.view));
    return { changes: least.changes, comparison: { count: least.count, differs: true } };
  }

  private async ask<Name extends QuestionName>(
    name: Name,
    args: Arguments<Name>,
    inFull: boolean,
  ): Promise<(Answer<Name> | undefined)[]> {
    const { view, signal } = this;
    const members = groupOf(view.state)?.members;
    const answers = members
      ? await members.askEach(members.searched(inFull), { name, args }, signal)
      : [await askAsChore(view, { name, args: () => args, ignoresTimeout: true }, signal)];
    this.hasFailed ||= answers.includes(undefined);
    return answers;
  }
}
