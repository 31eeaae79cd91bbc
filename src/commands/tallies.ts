// Chromium holds a worker's reply until the key is painted. So between keys the worker is asked
// about every next one, and a key whose answer is here shows it in its own frame.
import type { EditorState, Transaction } from "@codemirror/state";
import { ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { isPlain, sameQuery, type Query, type Seek } from "../../worker/protocol/index.js";
import { KnownSeeks } from "../../worker/queries/literal/seeks.js";
import { Chore } from "../client/chore.js";
import { clientOf } from "../client/client.js";
import { searchConfig } from "../state/config.js";
import { setAnswer } from "../state/findings.js";
import { byCommand, typedInBar } from "../state/origin.js";
import { barOpen } from "../state/panels.js";
import type { Search } from "../state/query.js";
import { searchField } from "../state/results.js";
import { originOf } from "./place.js";

/** A longer query is pasted, not typed. */
const MAX_LENGTH = 200;

function canBeTallied(state: EditorState, { query, test }: Search): boolean {
  const { group, revealMatch } = state.facet(searchConfig);
  const isNarrowed = query.wholeWord || query.within || query.syntax !== "all" || test;
  return (
    isPlain(query) && !isNarrowed && !group && !revealMatch && query.search.length <= MAX_LENGTH
  );
}

/** A key in the bar, the worker's answer to one, or the selection's way back after one. */
function followsKey(tr: Transaction): boolean {
  const isAnswer = tr.effects.some((effect) => effect.is(setAnswer));
  return (
    tr.annotation(typedInBar) === true ||
    (isAnswer && tr.startState.field(searchField).seeking) ||
    tr.annotation(byCommand) === "seek"
  );
}

class Tallies {
  private known: { seeks: KnownSeeks; options: Query; origin: number } | null = null;
  private readonly chore: Chore;
  /** The text whose tally is under way. */
  private asked: string | null = null;

  constructor(private readonly view: EditorView) {
    this.chore = new Chore(view);
  }

  update({ docChanged, transactions, state }: ViewUpdate): void {
    if (docChanged || !barOpen(state)) return this.forget();
    const { status, seeking } = state.field(searchField);
    // Not in the key's task, whose paint would wait for the message to be posted.
    if (transactions.some(followsKey) && status !== "error" && (status === "idle" || !seeking))
      this.chore.after(0, () => this.prepare(this.search?.query.search ?? ""));
  }

  destroy(): void {
    this.forget();
  }

  /** Has the worker tally what may be typed after this text. */
  prepare(text: string): void {
    const { view, search } = this;
    const client = clientOf(view);
    if (!search || !client || !barOpen(view.state)) return;
    const seeks = this.seeksFor(search);
    if (text === this.asked || !seeks?.lacksTally(text, search.query)) return;
    const origin = originOf(view);
    this.chore.ask<"tally">({
      name: "tally",
      // Whether a worker can start may not be known yet.
      obsolete: () => client.onMainThread,
      args: () => ({ search: text, origin }),
      done: (tally) => {
        this.asked = null;
        seeks.addTally(text, tally);
      },
      failed: () => (this.asked = null),
    });
    this.asked = text;
  }

  /** Keeps the worker's answer to a key, for a Backspace that comes back to it. */
  remember(search: Search, seek: Seek): void {
    this.seeksFor(search)?.addAnswer(search.query.search, seek);
  }

  /** Null while commands are queued, which the key's own must follow. */
  seekFor(search: Search): Seek | null {
    const seeks = clientOf(this.view)?.isIdle ? this.seeksFor(search) : null;
    return seeks?.get(search.query.search) ?? null;
  }

  private get search(): Search | undefined {
    return this.view.state.field(searchField, false)?.search;
  }

  private seeksFor(search: Search): KnownSeeks | null {
    const { view, known } = this;
    if (!canBeTallied(view.state, search)) return null;
    const [options, origin] = [{ ...search.query, search: "" }, originOf(view)];
    if (known?.origin === origin && sameQuery(known.options, options)) return known.seeks;
    this.forget();
    this.known = { seeks: new KnownSeeks(options), options, origin };
    return this.known.seeks;
  }

  private forget(): void {
    this.chore.cancel();
    this.known = this.asked = null;
  }
}

export const tallies = ViewPlugin.fromClass(Tallies);
