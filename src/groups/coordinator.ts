import { openSearchPanel, searchPanelOpen } from "@codemirror/search";
import type { EditorState, Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import { clientOf } from "../client/client.js";
import { dispatch, whenApplied } from "../client/dispatch.js";
import type { CommandBody } from "../commands/call.js";
import { retryLoad } from "../commands/command.js";
import type { GroupCommands } from "../commands/group.js";
import { addUp, reportOf } from "../commands/replacing/report.js";
import { resultsOnly, type SearchResults } from "../state/findings.js";
import { fromGroup, type GroupDocument, type SearchGroupConfig } from "../state/group.js";
import { typedInBar } from "../state/origin.js";
import { BarOwner } from "./bar/owner.js";
import { ReplaceHistory, type HistoryDirection } from "./commands/history.js";
import { CommandLoop } from "./commands/loop.js";
import { countAsRefused } from "./commands/replace-all.js";
import { describeLeftOut, undoOrRedo, type ByHistory } from "./commands/undo.js";
import { GroupHost } from "./host.js";
import { MemberSwap } from "./members/member-swap.js";
import { DocumentMember, EditorMember, type Member } from "./members/member.js";
import { Members } from "./members/members.js";
import { OrderWatcher } from "./members/order.js";
import { afterEdit, afterSetting, firstShared, withOnly, withoutRanges } from "./members/shared.js";

/** Hears what happens to each member of a group, and has the others follow. */
export class Coordinator implements GroupCommands {
  /** Are called when the results or the members may have changed. */
  readonly listeners = new Set<() => void>();
  /** Hear of every editor's own transactions. */
  readonly followers = new Set<(tr: Transaction, view: EditorView) => void>();
  readonly replacements = new ReplaceHistory<Member>((member) => this.members.labelOf(member));
  readonly members = new Members(() => this.changed());
  private readonly bar = new BarOwner(this.members);
  private readonly host: GroupHost;
  private readonly commands: CommandLoop;
  private readonly orderWatcher = new OrderWatcher(() => this.changed());
  private readonly swaps = new MemberSwap((old, successor) =>
    this.replacements.handOver(old, successor),
  );
  private hasBegun = false;
  private isNotifying = false;
  private changes = 0;

  constructor(config: SearchGroupConfig) {
    this.host = new GroupHost(config, this.members, this.bar, (...outcome) =>
      this.opened(...outcome),
    );
    this.commands = new CommandLoop(this.members, this.host);
  }

  get results(): SearchResults {
    return this.members.results(this.commands.active);
  }

  get activeView(): EditorView | undefined {
    return this.commands.active?.view;
  }

  get barView(): EditorView | undefined {
    return this.bar.member?.view;
  }

  /** Whether a replacement, or the undoing of one, has yet to end. */
  get isEditing(): boolean {
    return this.commands.isEditing;
  }

  listen(listener: () => void): void {
    this.listeners.add(listener);
    this.orderWatcher.watch(this.members.all);
  }

  /** The last command's message, for the bar. */
  get notice(): string | null {
    return this.commands.notice;
  }

  /** Whether only the editor with the bar is searched. */
  get isThisEditorOnly(): boolean {
    return this.members.shared.only !== null;
  }

  setThisEditorOnly(isOn: boolean): void {
    const { members } = this;
    const barOwner = this.bar.member;
    members.share(withOnly(members.shared, isOn ? barOwner : null));
    if (barOwner && members.shared.query.search) this.commands.seek(barOwner);
  }

  protected join(view: EditorView): EditorMember {
    const { members } = this;
    const member = new EditorMember(view, members);
    members.byView.set(view, member);
    if (!this.hasBegun) members.shared = firstShared(member, view.state);
    this.hasBegun = true;
    this.changes++;
    this.swaps.noteJoin(member);
    queueMicrotask(() => {
      if (member.hasLeft) return;
      member.phase = "stale";
      member.sync();
      const hasNewBar = searchPanelOpen(view.state) && this.bar.member !== member;
      if (hasNewBar) {
        this.takeBar(member);
        members.share({ ...members.shared, barOpen: true }, member);
        this.bar.moveThisEditorOnly();
      }
      this.host.editorJoined(member, hasNewBar);
      this.changed();
    });
    return member;
  }

  protected addDocument(spec: GroupDocument, state: EditorState): DocumentMember {
    const member = new DocumentMember(spec, state, {
      edited: (edited, tr) => {
        this.members.onTextChanged(edited, tr.startState);
        this.replacements.follow(edited, tr);
        this.changed();
      },
      failed: (edited, tr) => {
        this.replacements.revoke(edited.latest, tr);
        this.setText(edited, tr.startState);
      },
    });
    this.members.documents.add(member);
    this.swaps.noteJoin(member);
    this.changed();
    return member;
  }

  protected textSet(member: DocumentMember, state: EditorState): void {
    if (member.hasLeft || member.state.doc.eq(state.doc)) return;
    this.replacements.edited(member.latest);
    this.setText(member, state);
  }

  protected leave(member: Member): void {
    if (member.hasLeft) return;
    this.members.remove(member);
    this.swaps.noteLeave(member);
    this.commands.forget(member);
    if (this.bar.member === member) this.bar.member = null;
    // It is in the middle of an update, and its successor may be yet to come.
    queueMicrotask(() => {
      this.replacements.forget(member);
      this.forgetScope(member);
      this.host.memberLeft();
    });
    this.changed();
  }

  protected update({ view, transactions, startState, state, docChanged }: ViewUpdate): void {
    const { members, commands } = this;
    const member = members.byView.get(view);
    if (!member) return;
    const isStale = member.phase !== "synced";
    const own = transactions.filter((tr) => !tr.annotation(fromGroup));
    let { shared } = members;
    let setsSearch = false;
    for (const tr of own) {
      const moved = afterEdit(shared, member, tr);
      shared = afterSetting(moved, member, tr, isStale);
      setsSearch ||= shared !== moved;
    }
    if (docChanged) members.onTextChanged(member, startState);
    if (!setsSearch) members.shared = shared;
    const [wasOpen, isOpen] = [searchPanelOpen(startState), searchPanelOpen(state)];
    const [opens, closes] = [isOpen && !wasOpen, wasOpen && !isOpen && this.bar.member === member];
    for (const tr of own) commands.follow(member, tr);
    if (opens) this.takeBar(member);
    if (closes) this.bar.member = null;
    if (opens || closes) shared = { ...shared, barOpen: opens, requested: opens };
    if (setsSearch || opens || closes) members.share(shared, isStale ? undefined : member);
    if (opens || closes) this.bar.moveThisEditorOnly();
    if (docChanged || opens || view.inView) member.sync();
    if (closes && commands.isSeeking) commands.returnToOrigin();
    // The person goes on from the selected match, wherever that is.
    if (closes && view.hasFocus) this.activeView?.focus();
    for (const tr of own) {
      if (tr.annotation(typedInBar)) commands.seek(member);
      this.replacements.follow(member, tr);
      for (const follower of this.followers) follower(tr, view);
    }
    if (transactions.length > 0) this.changed();
  }

  /** Runs a command where the group's selection is. It goes on in the next editor at the end of that one. */
  run(view: EditorView, run: CommandBody): void {
    const caller = this.begin(view);
    if (caller) this.commands.run(caller, run);
  }

  /** The same for a command that is about this very editor, or about `member`, and ends there. */
  runHere(view: EditorView, run: CommandBody, member?: Member): void {
    const caller = this.begin(view);
    if (caller) this.commands.runHere(caller, member ?? caller, run);
  }

  /** Asks this editor a question, after the commands before it. */
  read(view: EditorView, ask: CommandBody, failed: (message: string | null) => void): void {
    const caller = this.members.byView.get(view);
    if (caller) this.commands.read(caller, ask, failed);
    else failed(null);
  }

  goTo(view: EditorView, index: number): void {
    const caller = this.begin(view);
    if (caller) this.commands.goTo(caller, index);
  }

  replaceNext(view: EditorView, replace: CommandBody): void {
    this.run(view, replace);
    this.commands.markAsEdit();
  }

  /** Runs an action after the commands before it. What it resolves with is the bar's message. */
  edit(view: EditorView, action: () => Promise<string | null> | null): void {
    const caller = this.members.byView.get(view);
    if (caller) this.commands.runBetween(caller, action);
    this.commands.markAsEdit();
  }

  undoOrRedo(view: EditorView, direction: HistoryDirection, byHistory: ByHistory): void {
    this.edit(view, async () => {
      const leftOut = await undoOrRedo(this.replacements, this.members, direction, byHistory);
      const { barView } = this;
      if (!barView) return null;
      const notice = describeLeftOut(barView.state, leftOut);
      if (notice) dispatch(barView, () => resultsOnly(EditorView.announce.of(notice)));
      return notice || null;
    });
  }

  replaceAll(view: EditorView, replace: CommandBody): void {
    const caller = this.begin(view);
    if (!caller) return;
    const run: CommandBody = (call) =>
      call.view.state.readOnly ? countAsRefused(call) : replace(call);
    this.commands.runBetween(caller, () => (this.replacements.beginBatch(), null));
    this.commands.replaceAll(caller, run, ({ counts, problems }) => {
      const reporter = clientOf(view) ? view : this.barView;
      const total = addUp([...counts.values()]);
      if (reporter) dispatch(reporter, () => reportOf(reporter.state, total, problems));
      this.changed();
    });
    void this.commands.whenDone().then(() => this.replacements.endBatch());
    this.commands.markAsEdit();
  }

  async settled(): Promise<SearchResults> {
    const { members, commands } = this;
    for (let isIdle = false; !isIdle;) {
      await commands.whenDone();
      const { changes } = this;
      const { shared } = members;
      if (members.error === null) for (const member of members.editors) member.sync();
      await members.whenCounted();
      // If nothing has happened meanwhile, another round would bring nothing either.
      isIdle =
        !commands.isBusy &&
        shared === members.shared &&
        (this.results.status !== "searching" || changes === this.changes);
    }
    return this.results;
  }

  /** Who calls a command, if it is to run. With no query yet, the bar opens instead. */
  private begin(view: EditorView): EditorMember | undefined {
    const { members } = this;
    const { byView, shared, counter } = members;
    if (!byView.has(view)) return undefined;
    for (const editor of byView.keys()) retryLoad(editor);
    if (counter.error?.lacksCode) {
      counter.error = null;
      this.changed();
    }
    if (shared.query.search === "") whenApplied(view, () => openSearchPanel(view));
    else if (members.error === null) return byView.get(view);
    return undefined;
  }

  private opened(document: DocumentMember, editor: EditorMember): void {
    if (document.successor !== editor) this.swaps.pair(document, editor);
    this.leave(document);
  }

  private setText(member: DocumentMember, state: EditorState): void {
    this.members.onTextChanged(member, member.state);
    member.state = state;
    this.changed();
  }

  /** Ranges to search within go with their editor. */
  private forgetScope(member: Member): void {
    const { members } = this;
    if (members.shared.scoped !== member) return;
    if (members.shared.options.within) members.share(withoutRanges(members.shared));
    else members.shared = { ...members.shared, scoped: null };
  }

  private takeBar(member: EditorMember): void {
    this.commands.activate(member, undefined);
    this.bar.opened(member);
  }

  private changed(): void {
    this.changes++;
    if (this.isNotifying) return;
    this.isNotifying = true;
    queueMicrotask(() => {
      this.isNotifying = false;
      this.members.counter.start();
      if (this.listeners.size > 0) this.orderWatcher.watch(this.members.all);
      for (const listener of this.listeners) listener();
    });
  }
}
