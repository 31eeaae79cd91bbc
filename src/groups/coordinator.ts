import { searchPanelOpen } from "@codemirror/search";
import type { EditorState, Transaction } from "@codemirror/state";
import { EditorView, type ViewUpdate } from "@codemirror/view";
import type { SearchResults } from "../state/findings.js";
import { fromGroup, type GroupDocument, type SearchGroupConfig } from "../state/group.js";
import { typedInBar } from "../state/origin.js";
import { BarOwner } from "./bar/owner.js";
import { Commands } from "./commands/commands.js";
import { ReplaceHistory } from "./commands/history.js";
import { CommandLoop } from "./commands/loop.js";
import { GroupHost } from "./host.js";
import { MemberSwap } from "./members/member-swap.js";
import { DocumentMember, EditorMember, type Member } from "./members/member.js";
import { Members } from "./members/members.js";
import { OrderWatcher } from "./members/order.js";
import { afterEdit, afterSetting, firstShared, withOnly, withoutRanges } from "./members/shared.js";

/** Hears what happens to each member of a group, and has the others follow. */
export class Coordinator {
  /** Are called when the results or the members may have changed. */
  readonly listeners = new Set<() => void>();
  /** Hear of every editor's own transactions. */
  readonly followers = new Set<(tr: Transaction, view: EditorView) => void>();
  private readonly replacements = new ReplaceHistory<Member>((member) =>
    this.members.labelOf(member),
  );
  readonly members = new Members(() => this.changed());
  readonly commands: Commands;
  private readonly bar = new BarOwner(this.members);
  private readonly host: GroupHost;
  private readonly loop: CommandLoop;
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
    this.loop = new CommandLoop(this.members, this.host);
    this.commands = new Commands(this.loop, this.members, this.replacements, this.bar);
  }

  get results(): SearchResults {
    return this.members.results(this.loop.active);
  }

  get activeView(): EditorView | undefined {
    return this.loop.active?.view;
  }

  get barView(): EditorView | undefined {
    return this.bar.member?.view;
  }

  listen(listener: () => void): void {
    this.listeners.add(listener);
    this.orderWatcher.watch(this.members.all);
  }

  /** The last command's message, for the bar. */
  get notice(): string | null {
    return this.loop.notice;
  }

  /** Whether only the editor with the bar is searched. */
  get isThisEditorOnly(): boolean {
    return this.members.shared.only !== null;
  }

  setThisEditorOnly(isOn: boolean): void {
    const { members } = this;
    const barOwner = this.bar.member;
    members.share(withOnly(members.shared, isOn ? barOwner : null));
    if (barOwner && members.shared.query.search) this.loop.seek(barOwner);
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
    this.loop.forget(member);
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
    const { members, loop } = this;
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
    for (const tr of own) loop.follow(member, tr);
    if (opens) this.takeBar(member);
    if (closes) this.bar.member = null;
    if (opens || closes) shared = { ...shared, barOpen: opens, requested: opens, preview: false };
    if (setsSearch || opens || closes) members.share(shared, isStale ? undefined : member);
    if (opens || closes) this.bar.moveThisEditorOnly();
    if (docChanged || opens || view.inView) member.sync();
    if (closes && loop.has("seek")) loop.returnToOrigin();
    // The person goes on from the selected match, wherever that is.
    if (closes && view.hasFocus) this.activeView?.focus();
    for (const tr of own) {
      if (tr.annotation(typedInBar)) loop.seek(member);
      this.replacements.follow(member, tr);
      for (const follower of this.followers) follower(tr, view);
    }
    if (transactions.length > 0) this.changed();
  }

  async settled(): Promise<SearchResults> {
    const { members, loop } = this;
    for (let isIdle = false; !isIdle;) {
      await loop.whenDone();
      const { changes } = this;
      const { shared } = members;
      if (members.error === null) for (const member of members.editors) member.sync();
      await members.whenCounted();
      // If nothing has happened meanwhile, another round would bring nothing either.
      isIdle =
        !loop.isBusy &&
        shared === members.shared &&
        (this.results.status !== "searching" || changes === this.changes);
    }
    return this.results;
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
    this.loop.activate(member, undefined);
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
