import {
  closeSearchPanel,
  getSearchQuery,
  openSearchPanel,
  searchPanelOpen,
} from "@codemirror/search";
import type { EditorState, Transaction } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { clientOf, inTurn, send } from "../../client/client.js";
import type { SearchResults } from "../../state/findings.js";
import { listField } from "../../state/list.js";
import { getSearchOptions, setSearchOptions } from "../../state/options.js";
import { byCommand, typedInBar } from "../../state/origin.js";
import { isNewSearch } from "../../state/query.js";
import { searchField } from "../../state/results.js";
import { addUp, reportOf, type Tally } from "../replacing/report.js";
import { fromGroup, Member, type Shared } from "./member.js";
import { Members } from "./members.js";
import { Walker, type Action } from "./walker.js";

function changesShared(tr: Transaction): boolean {
  const { startState, state } = tr;
  return (
    getSearchQuery(startState) !== getSearchQuery(state) ||
    startState.field(listField, false) !== state.field(listField, false) ||
    tr.effects.some((effect) => effect.is(setSearchOptions))
  );
}

/** Hears what happens in each editor of a group, and has the others follow. */
export class Coordinator {
  /** Are called when the results or the members may have changed. */
  readonly listeners = new Set<() => void>();
  /** How much of the window the bar covers, while it is held there. */
  covered: { top?: number; bottom?: number } | null = null;
  /** The editors that the last replacement changed. */
  replacedIn: EditorView[] = [];
  private readonly members = new Members(() => this.changed());
  private readonly walker = new Walker(this.members);
  private barOwner: Member | null = null;
  private isTelling = false;

  get results(): SearchResults {
    return this.members.results(this.walker.active);
  }

  get activeView(): EditorView | undefined {
    return this.walker.active?.view;
  }

  get isBusy(): boolean {
    return this.walker.isBusy;
  }

  /** The editors in the page's order, less those that are known to have no match unless `all` are wanted. */
  viewsToList(all: boolean): EditorView[] {
    const listed = this.members.inOrder.filter(({ count }) => all || count !== 0);
    for (const member of listed) member.catchUp();
    return listed.map(({ view }) => view);
  }

  numberOf(view: EditorView): number {
    return this.members.inOrder.findIndex((member) => member.view === view) + 1;
  }

  join(view: EditorView): void {
    const { members } = this;
    const member = new Member(view);
    const first = members.all.at(0);
    members.byView.set(view, member);
    member.owed =
      members.shared ?? (first ? { from: first, state: first.view.state, barOpen: false } : null);
    // It is in the middle of an update.
    queueMicrotask(() => {
      if (members.byView.get(view) !== member) return;
      member.catchUp();
      if (searchPanelOpen(view.state) && this.barOwner !== member)
        this.takeBar(member, view.state, false);
      this.changed();
    });
  }

  leave(view: EditorView): void {
    const { members } = this;
    const member = members.byView.get(view);
    if (!member) return;
    members.byView.delete(view);
    member.hasLeft = true;
    member.forgetCount();
    this.walker.forget(member);
    this.changed();
    const { shared } = members;
    const hadRanges = shared?.from === member && getSearchOptions(shared.state).within !== null;
    if (this.barOwner !== member && !hadRanges) return;
    if (this.barOwner === member) this.barOwner = null;
    // It is in the middle of an update.
    queueMicrotask(() => {
      const latest = members.shared;
      if (latest) members.share({ ...latest, barOpen: this.barOwner !== null }, hadRanges);
    });
  }

  update({ view, transactions, startState, state, changes, docChanged }: ViewUpdate): void {
    const member = this.members.byView.get(view);
    if (!member || !state.field(searchField, false)) return;
    if (docChanged) member.forgetCount();
    // Its ranges to search within have moved.
    if (docChanged && this.members.shared?.from === member && !transactions.some(changesShared))
      this.members.shared = { ...this.members.shared, state };
    const own = transactions.filter((tr) => !tr.annotation(fromGroup));
    const [wasOpen, isOpen] = [searchPanelOpen(startState), searchPanelOpen(state)];
    const before = startState.field(searchField, false)?.search;
    const isNew = !before || isNewSearch(before, state.field(searchField).search, changes);
    if (isOpen && !wasOpen) this.takeBar(member, state, isNew);
    else if (wasOpen && !isOpen && this.barOwner === member) this.closeBar(member, state);
    else if (own.some(changesShared)) this.share(member, state, isNew);
    else if (docChanged || view.inView) member.catchUp();
    for (const tr of own) {
      if (tr.selection) this.walker.arrived(member, tr.annotation(byCommand));
      const { shared } = this.members;
      if (shared && tr.annotation(typedInBar) && getSearchQuery(state).search)
        this.walker.seek(member, shared);
      if (tr.docChanged && tr.isUserEvent("input.replace")) this.replacedIn = [view];
    }
    if (transactions.length > 0) this.changed();
  }

  /** Runs a command where the group's selection is. It goes on in the next editor at the end of that one. */
  run(view: EditorView, action: Action): void {
    const call = this.begin(view);
    if (call) this.walker.run(...call, action);
  }

  /** The same for a command that is about this very editor, and ends there. */
  runHere(view: EditorView, action: Action): void {
    const call = this.begin(view);
    if (call) this.walker.runHere(...call, action);
  }

  goTo(view: EditorView, index: number): void {
    const call = this.begin(view);
    if (call) this.walker.goTo(...call, index);
  }

  replaceAll(view: EditorView, replace: Action): void {
    const begun = this.begin(view);
    const tallies = new Map<EditorView, Tally>();
    if (!begun) return;
    this.walker.runEverywhere(
      ...begun,
      (call) => {
        call.onReplaced = (tally) => tallies.set(call.view, tally);
        const { readOnly } = call.view.state;
        if (readOnly)
          call.onReplaced({
            made: 0,
            skipped: 0,
            lost: 0,
            refused: this.members.byView.get(call.view)?.count ?? 0,
          });
        else replace(call);
      },
      () => {
        this.replacedIn = [...tallies].flatMap(([changed, { made }]) => (made > 0 ? changed : []));
        if (clientOf(view)) send(view, () => reportOf(view.state, addUp([...tallies.values()])));
        this.changed();
      },
    );
  }

  async settled(): Promise<SearchResults> {
    const { members, walker } = this;
    for (let isCalm = false; !isCalm;) {
      await walker.whenDone();
      const { shared, all } = members;
      const hasFailed = all.some(({ error }) => error !== null);
      if (!hasFailed) for (const member of all) member.catchUp();
      await Promise.all(all.map(({ view, owed }) => owed ?? clientOf(view)?.settled()));
      isCalm =
        !walker.isBusy &&
        shared === members.shared &&
        (hasFailed ||
          this.results.status !== "searching" ||
          all.every(({ view }) => view.state.field(searchField, false)?.status !== "searching"));
    }
    return this.results;
  }

  /** Who calls a command, and with what. With no query yet, the bar opens instead. */
  private begin(view: EditorView): [Member, Shared] | null {
    const from = this.members.byView.get(view);
    if (!from) return null;
    const called = this.members.shared ?? { from, state: view.state, barOpen: false };
    if (getSearchQuery(called.state).search !== "") return [from, called];
    inTurn(view, () => openSearchPanel(view));
    return null;
  }

  private takeBar(member: Member, state: EditorState, isNew: boolean): void {
    const old = this.barOwner;
    this.barOwner = member;
    this.walker.arrived(member, undefined);
    if (old) inTurn(old.view, () => closeSearchPanel(old.view));
    this.share(member, state, isNew);
  }

  private closeBar(member: Member, state: EditorState): void {
    const { activeView } = this;
    this.barOwner = null;
    this.share(member, state, false);
    // The person goes on from the selected match, wherever that is.
    if (member.view.hasFocus) activeView?.focus();
  }

  private share(from: Member, state: EditorState, isNew: boolean): void {
    this.members.share({ from, state, barOpen: this.barOwner !== null }, isNew);
  }

  private changed(): void {
    if (this.isTelling) return;
    this.isTelling = true;
    queueMicrotask(() => {
      this.isTelling = false;
      for (const listener of this.listeners) listener();
    });
  }
}
