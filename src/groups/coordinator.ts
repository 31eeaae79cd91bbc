import { closeSearchPanel, openSearchPanel, searchPanelOpen } from "@codemirror/search";
import type { EditorState, Transaction } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { clientOf } from "../client/client.js";
import { dispatch } from "../client/dispatch.js";
import { isLoadFailure } from "../client/loader.js";
import type { SearchResults } from "../state/findings.js";
import { fromGroup } from "../state/group.js";
import { typedInBar } from "../state/origin.js";
import type { Call, Outcome, Run } from "../commands/call.js";
import { retryLoad } from "../commands/command.js";
import type { GroupCommands } from "../commands/group.js";
import { addUp, reportOf } from "../commands/replacing/report.js";
import { COUNTING, Member } from "./member.js";
import { Members } from "./members.js";
import { OrderWatcher } from "./order-watcher.js";
import { Replacements } from "./replacements.js";
import { afterEdit, afterSetting, firstShared, withoutRanges } from "./shared.js";
import { CommandLoop } from "./command-loop.js";

/** Replace all in a read-only editor leaves every match. */
function countAsRefused(call: Call): Promise<Outcome> {
  return call.enqueue<"view">(
    {
      ...COUNTING,
      done: ({ count }) => ({
        kind: "replacedAll",
        counts: { made: 0, skipped: 0, lost: 0, refused: count },
      }),
    },
    { essential: true },
  );
}

/** Hears what happens in each editor of a group, and has the others follow. */
export class Coordinator implements GroupCommands {
  /** Are called when the results or the members may have changed. */
  readonly listeners = new Set<() => void>();
  /** Hear of every member's own transactions. */
  readonly followers = new Set<(tr: Transaction, view: EditorView) => void>();
  readonly replacements = new Replacements();
  private readonly members = new Members(() => this.changed());
  private readonly commands = new CommandLoop(this.members);
  private readonly orderWatcher = new OrderWatcher(() => this.changed());
  private barOwner: Member | null = null;
  private hasBegun = false;
  private isNotifying = false;
  private changes = 0;
  private waitingEdits = 0;

  get results(): SearchResults {
    return this.members.results(this.commands.active);
  }

  get activeView(): EditorView | undefined {
    return this.commands.active?.view;
  }

  get barView(): EditorView | undefined {
    return this.barOwner?.view;
  }

  /** Whether a replacement, or the undoing of one, has yet to end. */
  get isEditing(): boolean {
    return this.waitingEdits > 0;
  }

  listen(listener: () => void): void {
    this.listeners.add(listener);
    this.orderWatcher.watch(this.members.byView.keys());
  }

  /** The editors in the page's order, less those that are known to have no match unless `all` are wanted. */
  viewsToList(all: boolean): EditorView[] {
    const listed = this.members.inOrder.filter(({ count }) => all || count !== 0);
    for (const member of listed) member.sync();
    return listed.map(({ view }) => view);
  }

  has(view: EditorView): boolean {
    return this.members.byView.has(view);
  }

  numberOf(view: EditorView): number {
    return this.members.inOrder.findIndex((member) => member.view === view) + 1;
  }

  join(view: EditorView, state: EditorState): void {
    const { members } = this;
    const member = new Member(view, members);
    members.byView.set(view, member);
    if (this.hasBegun) member.markStale(true);
    else members.shared = firstShared(member, state);
    this.hasBegun = true;
    this.changes++;
    queueMicrotask(() => {
      if (member.hasLeft) return;
      member.isJoining = false;
      member.sync();
      if (searchPanelOpen(view.state) && this.barOwner !== member) {
        this.takeBar(member);
        members.share({ ...members.shared, barOpen: true }, member);
      }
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
    this.commands.forget(member);
    this.replacements.forget(view);
    if (this.barOwner === member) this.barOwner = null;
    // It is in the middle of an update.
    queueMicrotask(() => {
      let { shared } = members;
      if (shared.scoped === member && shared.options.within) shared = withoutRanges(shared);
      if (shared.barOpen && !this.barOwner)
        shared = { ...shared, barOpen: false, requested: false };
      if (shared !== members.shared) members.share(shared);
      members.resume();
    });
    this.changed();
  }

  update({ view, transactions, startState, state, docChanged }: ViewUpdate): void {
    const { members, commands } = this;
    const member = members.byView.get(view);
    if (!member) return;
    const { isStale } = member;
    const own = transactions.filter((tr) => !tr.annotation(fromGroup));
    let { shared } = members;
    let isNews = false;
    for (const tr of own) {
      const moved = afterEdit(shared, member, tr.changes);
      shared = afterSetting(moved, member, tr, isStale);
      isNews ||= shared !== moved;
    }
    if (docChanged) member.forgetCount();
    if (!isNews) members.shared = shared;
    const [wasOpen, isOpen] = [searchPanelOpen(startState), searchPanelOpen(state)];
    const [opens, closes] = [isOpen && !wasOpen, wasOpen && !isOpen && this.barOwner === member];
    for (const tr of own) commands.follow(member, tr);
    if (opens) this.takeBar(member);
    if (closes) this.barOwner = null;
    if (opens || closes) shared = { ...shared, barOpen: opens, requested: opens };
    if (isNews || opens || closes) members.share(shared, isStale ? undefined : member);
    if (docChanged || opens || view.inView) member.sync();
    if (docChanged) members.resume();
    // The person goes on from the selected match, wherever that is.
    if (closes && view.hasFocus) this.activeView?.focus();
    for (const tr of own) {
      if (tr.annotation(typedInBar) && shared.query.search) commands.seek(member);
      this.replacements.follow(view, tr);
      for (const follower of this.followers) follower(tr, view);
    }
    if (transactions.length > 0) this.changed();
  }

  /** Runs a command where the group's selection is. It goes on in the next editor at the end of that one. */
  run(view: EditorView, run: Run): void {
    const caller = this.begin(view);
    if (caller) this.commands.run(caller, run);
  }

  /** The same for a command that is about this very editor, and ends there. */
  runHere(view: EditorView, run: Run): void {
    const caller = this.begin(view);
    if (caller) this.commands.runHere(caller, run);
  }

  /** Asks this editor a question, after the commands before it. */
  read(view: EditorView, ask: Run, failed: (message: string | null) => void): void {
    const caller = this.members.byView.get(view);
    if (caller) this.commands.read(caller, ask, failed);
    else failed(null);
  }

  goTo(view: EditorView, index: number): void {
    const caller = this.begin(view);
    if (caller) this.commands.goTo(caller, index);
  }

  replaceNext(view: EditorView, replace: Run): void {
    this.run(view, replace);
    this.countAsEdit();
  }

  /** Runs an action after the commands before it. It returns the editors that it has changed. */
  edit(view: EditorView, action: () => EditorView[]): void {
    const caller = this.members.byView.get(view);
    if (caller) this.commands.runBetween(caller, action);
    this.countAsEdit();
  }

  replaceAll(view: EditorView, replace: Run): void {
    const caller = this.begin(view);
    if (!caller) return;
    const run: Run = (call) => {
      this.replacements.beginBatch();
      return call.view.state.readOnly ? countAsRefused(call) : replace(call);
    };
    this.commands.runEverywhere(caller, run, (outcomes) => {
      const counts = addUp(
        outcomes.flatMap((one) => (one.kind === "replacedAll" ? one.counts : [])),
      );
      this.replacements.endBatch();
      if (clientOf(view)) dispatch(view, () => reportOf(view.state, counts));
      this.changed();
    });
    this.countAsEdit();
  }

  async settled(): Promise<SearchResults> {
    const { members, commands } = this;
    for (let isIdle = false; !isIdle;) {
      await commands.whenDone();
      const { changes } = this;
      const { shared, all } = members;
      if (all.every(({ error }) => error === null)) for (const member of all) member.sync();
      await Promise.all(
        all.map(({ view, needsQuery }) => !needsQuery && clientOf(view)?.settled()),
      );
      // If nothing has happened meanwhile, another round would bring nothing either.
      isIdle =
        !commands.isBusy &&
        shared === members.shared &&
        (this.results.status !== "searching" || changes === this.changes);
    }
    return this.results;
  }

  /** Who calls a command, if it is to run. With no query yet, the bar opens instead. */
  private begin(view: EditorView): Member | undefined {
    const { byView, shared, all } = this.members;
    if (!byView.has(view)) return undefined;
    for (const member of all.filter(({ error }) => isLoadFailure(error))) {
      member.forgetCount();
      retryLoad(member.view);
    }
    if (shared.query.search === "") dispatch(view, () => openSearchPanel(view));
    else if (all.every(({ error }) => error === null)) return byView.get(view);
    return undefined;
  }

  private countAsEdit(): void {
    this.waitingEdits++;
    void this.commands.whenDone().then(() => this.waitingEdits--);
  }

  private takeBar(member: Member): void {
    const old = this.barOwner;
    this.barOwner = member;
    this.commands.activate(member, undefined);
    if (old) dispatch(old.view, () => closeSearchPanel(old.view));
  }

  private changed(): void {
    this.changes++;
    if (this.isNotifying) return;
    this.isNotifying = true;
    queueMicrotask(() => {
      this.isNotifying = false;
      if (this.listeners.size > 0) this.orderWatcher.watch(this.members.byView.keys());
      for (const listener of this.listeners) listener();
    });
  }
}
