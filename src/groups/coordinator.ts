import { closeSearchPanel, openSearchPanel, searchPanelOpen } from "@codemirror/search";
import type { EditorState, Transaction } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { clientOf } from "../client/client.js";
import { dispatch } from "../client/dispatch.js";
import { isLoadFailure } from "../client/loader.js";
import type { Run } from "../commands/call.js";
import { retryLoad } from "../commands/command.js";
import type { GroupCommands } from "../commands/group.js";
import { addUp, reportOf } from "../commands/replacing/report.js";
import type { SearchResults } from "../state/findings.js";
import { fromGroup, type SearchGroupConfig } from "../state/group.js";
import { typedInBar } from "../state/origin.js";
import type { AddedDocument } from "./added.js";
import { CommandLoop } from "./command-loop.js";
import { DocumentMember } from "./document-member.js";
import { EditorMember } from "./editor-member.js";
import { GroupHost } from "./host.js";
import type { Member } from "./member.js";
import { Members } from "./members.js";
import { OrderWatcher } from "./order-watcher.js";
import { reopenBar } from "./reopen-bar.js";
import { countAsRefused } from "./replace-all.js";
import { Replacements } from "./replacements.js";
import { afterEdit, afterSetting, firstShared, withOnly, withoutRanges } from "./shared.js";
import { Succession } from "./succession.js";

/** Hears what happens to each member of a group, and has the others follow. */
export class Coordinator implements GroupCommands {
  /** Are called when the results or the members may have changed. */
  readonly listeners = new Set<() => void>();
  /** Hear of every editor's own transactions. */
  readonly followers = new Set<(tr: Transaction, view: EditorView) => void>();
  readonly replacements = new Replacements<Member>();
  readonly members = new Members(() => this.changed());
  private readonly host: GroupHost;
  private readonly commands: CommandLoop;
  private readonly orderWatcher = new OrderWatcher(() => this.changed());
  private readonly succession = new Succession((old, successor) =>
    this.replacements.handOver(old, successor),
  );
  private barOwner: EditorMember | null = null;
  private hasBegun = false;
  private isNotifying = false;
  private changes = 0;
  private waitingEdits = 0;

  constructor(config: SearchGroupConfig) {
    this.host = new GroupHost(config, this.members, (...outcome) => this.opened(...outcome));
    this.commands = new CommandLoop(this.members, this.host);
  }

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
    this.orderWatcher.watch(this.members.all);
  }

  /** The last command's message, for the bar. */
  get notice(): string | null {
    return this.commands.notice;
  }

  /** Whether only the editor with the bar is searched. */
  get isOneEditor(): boolean {
    return this.members.shared.only !== null;
  }

  setOneEditor(isOn: boolean): void {
    const { members, barOwner } = this;
    members.share(withOnly(members.shared, isOn ? barOwner : null));
    if (barOwner && members.shared.query.search) this.commands.seek(barOwner);
  }

  join(view: EditorView, state: EditorState): void {
    const { members } = this;
    const member = new EditorMember(view, members);
    members.byView.set(view, member);
    if (this.hasBegun) member.markStale(true);
    else members.shared = firstShared(member, state);
    this.hasBegun = true;
    this.changes++;
    this.succession.noteJoin(member);
    queueMicrotask(() => {
      if (member.hasLeft) return;
      member.isJoining = false;
      member.sync();
      if (searchPanelOpen(view.state) && this.barOwner !== member) {
        this.takeBar(member);
        members.share({ ...members.shared, barOpen: true }, member);
      }
      this.keepBar(member);
      this.changed();
    });
  }

  add(added: AddedDocument): void {
    const member = new DocumentMember(added, (edited, tr) => {
      this.members.textLost(edited, tr.startState);
      this.replacements.follow(edited.latest, tr);
      this.changed();
    });
    this.members.documents.set(added, member);
    this.succession.noteJoin(member);
    this.changed();
  }

  textSet(added: AddedDocument): void {
    const member = this.members.documents.get(added);
    if (!member || member.state.doc.eq(added.state.doc)) return;
    this.members.textLost(member, member.state);
    this.replacements.forget(member);
    member.state = added.state;
    this.changed();
  }

  leave(key: EditorView | AddedDocument): void {
    const member = this.members.remove(key);
    if (!member) return;
    this.succession.noteLeave(member);
    this.commands.forget(member);
    if (this.barOwner === member) this.barOwner = null;
    // It is in the middle of an update, and its successor may be yet to come.
    queueMicrotask(() => {
      this.replacements.forget(member);
      if (this.hasBegun) this.dropWhatHasLeft();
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
    let setsSearch = false;
    for (const tr of own) {
      const moved = afterEdit(shared, member, tr.changes);
      shared = afterSetting(moved, member, tr, isStale);
      setsSearch ||= shared !== moved;
    }
    if (docChanged) members.textLost(member, startState);
    if (!setsSearch) members.shared = shared;
    const [wasOpen, isOpen] = [searchPanelOpen(startState), searchPanelOpen(state)];
    const [opens, closes] = [isOpen && !wasOpen, wasOpen && !isOpen && this.barOwner === member];
    for (const tr of own) commands.follow(member, tr);
    if (opens) this.takeBar(member);
    if (closes) this.barOwner = null;
    if (opens || closes) shared = { ...shared, barOpen: opens, requested: opens };
    if (setsSearch || opens || closes) members.share(shared, isStale ? undefined : member);
    if ((opens || closes) && shared.only) members.share(withOnly(shared, this.barOwner));
    if (docChanged || opens || view.inView) member.sync();
    // The person goes on from the selected match, wherever that is.
    if (closes && view.hasFocus) this.activeView?.focus();
    for (const tr of own) {
      if (tr.annotation(typedInBar) && shared.query.search) commands.seek(member);
      this.replacements.follow(member, tr);
      for (const follower of this.followers) follower(tr, view);
    }
    if (transactions.length > 0) this.changed();
  }

  /** Runs a command where the group's selection is. It goes on in the next editor at the end of that one. */
  run(view: EditorView, run: Run): void {
    const caller = this.begin(view);
    if (caller) this.commands.run(caller, run);
  }

  /** The same for a command that is about this very editor, or about `member`, and ends there. */
  runHere(view: EditorView, run: Run, member?: Member): void {
    const caller = this.begin(view);
    if (caller) this.commands.runHere(caller, member ?? caller, run);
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
    const run: Run = (call) => (call.view.state.readOnly ? countAsRefused(call) : replace(call));
    this.commands.runBetween(caller, () => (this.replacements.beginBatch(), []));
    this.commands.replaceAll(caller, run, ({ counts, problems }) => {
      this.replacements.endBatch();
      if (clientOf(view))
        dispatch(view, () => reportOf(view.state, addUp([...counts.values()]), problems));
      this.changed();
    });
    this.countAsEdit();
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
    if (isLoadFailure(counter.error)) counter.error = null;
    this.changed();
    if (shared.query.search === "") dispatch(view, () => openSearchPanel(view));
    else if (members.error === null) return byView.get(view);
    return undefined;
  }

  private opened(document: DocumentMember, editor: EditorMember | undefined): void {
    if (editor && document.successor !== editor) this.succession.pair(document, editor);
    if (editor) this.leave(document.source);
    const nextOwner = editor ?? this.members.editors.at(0);
    if (nextOwner) this.keepBar(nextOwner);
    else queueMicrotask(() => this.dropWhatHasLeft());
  }

  /** Opening a document may have ended the editor that had the bar. */
  private keepBar(member: EditorMember): void {
    const { running } = this.host;
    if (running?.name === "open" && this.members.shared.barOpen && !this.barOwner)
      reopenBar(member.view, running.focused);
  }

  /** Ranges to search within, and the bar, go with their editor. */
  private dropWhatHasLeft(): void {
    const { members } = this;
    let { shared } = members;
    if ((shared.scoped as Member | null)?.hasLeft && shared.options.within)
      shared = withoutRanges(shared);
    if (shared.barOpen && !this.barOwner && this.host.running?.name !== "open")
      shared = { ...withOnly(shared, null), barOpen: false, requested: false };
    if (shared !== members.shared) members.share(shared);
  }

  private countAsEdit(): void {
    this.waitingEdits++;
    void this.commands.whenDone().then(() => this.waitingEdits--);
  }

  private takeBar(member: EditorMember): void {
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
      this.members.counter.start();
      if (this.listeners.size > 0) this.orderWatcher.watch(this.members.all);
      for (const listener of this.listeners) listener();
    });
  }
}
