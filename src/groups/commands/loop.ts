// A group's commands, one after another. Each runs in one editor as it would alone, and its outcome says whether to go on in the next.
import type { Transaction } from "@codemirror/state";
import { logException, type EditorView } from "@codemirror/view";
import { messageOf } from "../../../worker/protocol/index.js";
import { clientOf } from "../../client/client.js";
import { dispatch, whenApplied } from "../../client/dispatch.js";
import { Call, DROPPED, type CommandBody, type Outcome } from "../../commands/call.js";
import { CursorKeeper, Cursors } from "../../commands/cursors.js";
import { missToast, seek, step, wrapToast } from "../../commands/navigate.js";
import { deselect, goBack, rememberPlace } from "../../commands/place.js";
import { resultsOnly } from "../../state/findings.js";
import { byCommand, isByPerson } from "../../state/origin.js";
import { lacksCode } from "../../state/results.js";
import { focusedIn } from "../bar/focus.js";
import type { GroupHost } from "../host.js";
import { DocumentMember, type EditorMember, type Member } from "../members/member.js";
import type { Members } from "../members/members.js";
import { afterEdit, type SharedSearch } from "../members/shared.js";

/** A command as it was called. Its ranges and cursors move with edits. */
export interface QueuedCommand {
  /** A "seek" follows typing, and an "edit" is a replacement or the undoing of one. */
  kind: "seek" | "edit" | "other";
  shared: SharedSearch;
  cursors: Cursors;
}

export class CommandLoop {
  /** The editor with the selected match, or where the person last was. */
  active: EditorMember | null = null;
  /** The same, but typing in the field does not move it. */
  private origin: EditorMember | null = null;
  /** The last command's message, for the bar. */
  notice: string | null = null;
  private last: Promise<unknown> = Promise.resolve();
  private readonly queued = new Set<QueuedCommand>();
  private readonly keeper = new CursorKeeper();

  constructor(
    private readonly members: Members,
    private readonly host: GroupHost,
  ) {}

  get isBusy(): boolean {
    return this.queued.size > 0;
  }

  /** Whether a command of this kind has yet to end. */
  has(kind: QueuedCommand["kind"]): boolean {
    return [...this.queued].some((command) => command.kind === kind);
  }

  whenDone(): Promise<unknown> {
    return this.last;
  }

  follow(member: EditorMember, tr: Transaction): void {
    const inUse = Array.from(this.queued, ({ cursors }) => cursors);
    // A host may set the selection as it opens or shows an editor, and the step must still land.
    const isSetByHost = this.host.isAtWork && !isByPerson(tr) && !tr.docChanged;
    if (!isSetByHost) this.keeper.follow(member.view, tr, inUse, this.active?.view ?? null);
    if (isByPerson(tr) && !tr.annotation(byCommand)) this.setNotice(null);
    for (const command of this.queued) command.shared = afterEdit(command.shared, member, tr);
    if (tr.selection) this.activate(member, tr.annotation(byCommand));
  }

  /** The selection has been set in an editor: by a step, by typing in the field, or otherwise. */
  activate(member: EditorMember, by: "command" | "seek" | undefined): void {
    const { active } = this;
    this.active = member;
    if (by !== "seek") this.origin = member;
    if (!by) return;
    const focused = focusedIn(member.view.dom.ownerDocument);
    // A hidden editor cannot take the focus, so it may be in any of them.
    if (this.members.editors.some((other) => other.view.contentDOM === focused && other !== member))
      member.view.focus();
    if (!active || active === member) return;
    const { view } = active;
    // Its match would still be drawn as the selected one.
    dispatch(view, () => !view.state.selection.main.empty && deselect(view, by));
  }

  /** Typing has led to no match, or may yet, so the selection returns to where typing began. */
  returnToOrigin(): void {
    const { origin } = this;
    if (!origin) return;
    goBack(origin.view);
    if (this.active !== origin) this.activate(origin, "seek");
  }

  forget(member: Member): void {
    if (this.active === member) this.active = null;
    if (this.origin === member) this.origin = null;
  }

  /** Where a command starts: in the active editor, unless the person has since clicked in another. */
  startOf({ cursors: { isDetached, editor } }: QueuedCommand): EditorMember | null | undefined {
    return isDetached ? editor && this.members.byView.get(editor) : this.active;
  }

  /** Selects the match that is nearest to where typing began, in whichever editor. */
  seek(caller: EditorMember): void {
    this.enqueue(caller.view, "seek", async (command) => {
      const isWanted = this.isCurrent(command) && command.shared.query.search !== "";
      const hasLanded = isWanted && (await this.runFrom((this.origin ??= caller), command, seek));
      if (this.isCurrent(command) && !hasLanded) this.returnToOrigin();
    });
  }

  /** Whether the group still has the query that the command was called with. */
  isCurrent({ shared }: QueuedCommand): boolean {
    return shared.searchVersion === this.members.shared.searchVersion;
  }

  /** Whether it is still worth waiting for the host. A replacement depends on the steps before it, so those always are. */
  private isAwaited(command: QueuedCommand): boolean {
    const hasClosed = command.shared.barOpen && !this.members.shared.barOpen;
    return this.has("edit") || (this.isCurrent(command) && !hasClosed);
  }

  mayMatch(member: Member, command: QueuedCommand): boolean {
    return !member.hasLeft && (member.count !== 0 || !this.isCurrent(command));
  }

  setNotice(notice: string | null): void {
    if (notice === this.notice) return;
    this.notice = notice;
    this.members.onChange();
  }

  /** `view` is where it was called. */
  enqueue(
    view: EditorView,
    kind: QueuedCommand["kind"],
    task: (command: QueuedCommand) => Promise<unknown>,
  ): void {
    const command = { kind, shared: this.members.shared, cursors: this.keeper.current };
    this.queued.add(command);
    this.last = this.last
      .then(() => {
        this.setNotice(null);
        return task(command);
      })
      .catch((error: unknown) => logException(view.state, error, "Search group"))
      .then(() => {
        this.queued.delete(command);
        // The old ones would keep editors that have left.
        if (!this.isBusy) this.keeper.current = new Cursors();
      });
  }

  /** If the command reaches the first editor's end, it selects the first match in the next that has one. Resolves with whether it was done. */
  async runFrom(first: EditorMember, command: QueuedCommand, run: CommandBody): Promise<boolean> {
    const outcome = await this.moveTo(first, command, run);
    if (outcome?.kind !== "reachedEnd") return outcome?.kind === "done";
    const { direction, incremental } = outcome;
    const ordered = this.members.inOrder;
    if (direction === "previous") ordered.reverse();
    const after = ordered.indexOf(first) + 1;
    for (const listed of [...ordered.slice(after), ...ordered.slice(0, after)]) {
      const isWrap =
        !incremental && ordered.indexOf(listed) < after && this.members.results(null).count !== 1;
      const enter: CommandBody = (call) =>
        step(call, direction === "previous" ? -1 : 0, {
          incremental,
          onLanding: isWrap ? wrapToast(call.view.state, direction) : [],
        });
      if (incremental && !this.isCurrent(command)) break;
      // Typing opens no document.
      if (
        listed.latest instanceof DocumentMember &&
        (incremental || !(await this.hasMatch(listed.latest, command)))
      )
        continue;
      if (!this.mayMatch(listed.latest, command)) continue;
      if (incremental) rememberPlace(first.view);
      const outcome = await this.moveTo(listed.latest, command, enter);
      if (outcome ? outcome.kind !== "reachedEnd" : !this.isAwaited(command))
        return outcome?.kind === "done";
    }
    if (command.kind === "other" && this.members.results(null).count === 0)
      dispatch(first.view, () => !first.hasLeft && resultsOnly(...missToast(first.state)));
    return false;
  }

  /** An editor is simply tried, but a document is opened only for a match that it is known to have. */
  private async hasMatch(document: DocumentMember, command: QueuedCommand): Promise<boolean> {
    await this.members.counter.counting;
    if (document.count !== null && this.isCurrent(command)) return document.count > 0;
    const question = { name: "count", args: undefined, shared: command.shared } as const;
    // A refusal is shown by the group's own count.
    const counts = await this.members.ask([document], question).catch(() => null);
    return Boolean(counts?.[0]);
  }

  /** Runs a command that moves the selection, and notes where the next is to start. Null if a document cannot be opened. */
  async moveTo(member: Member, command: QueuedCommand, run: CommandBody): Promise<Outcome | null> {
    const editor =
      member instanceof DocumentMember
        ? await this.open(member, command)
        : (member as EditorMember);
    if (!editor) return null;
    const outcome = await this.runIn(editor, command, run);
    if (outcome.kind === "reachedEnd") return outcome;
    const { view } = editor;
    command.cursors.editor = view;
    if (editor.results?.current && view.dom.checkVisibility?.() === false)
      this.setNotice(view.state.phrase("The selected match is in an editor that is hidden."));
    return outcome;
  }

  private async open(
    document: DocumentMember,
    command: QueuedCommand,
  ): Promise<EditorMember | null> {
    try {
      return document.hasLeft
        ? null
        : await this.host.open(document, () => this.isAwaited(command));
    } catch (error) {
      const { state } = this.members.editors.at(0) ?? document;
      logException(state, error, "Search group");
      this.setNotice(
        state.phrase("$1 could not be opened: $2.", document.spec.label, messageOf(error)),
      );
      return null;
    }
  }

  async runIn(member: EditorMember, command: QueuedCommand, run: CommandBody): Promise<Outcome> {
    const { view } = member;
    if (member.hasLeft) return DROPPED;
    member.sync();
    const outcome = await new Promise<Outcome>((resolve) => {
      const begin = () => {
        const { shared: asked, cursors } = command;
        // Plain text near the cursor is found without the code that could not be loaded.
        const isRefused = member.error !== null && !lacksCode(view.state);
        const canRun = !member.hasLeft && !(isRefused && this.isCurrent(command));
        const [search, reveal] = [
          member.searchAs(asked),
          () => this.host.reveal(member, () => this.isAwaited(command)),
        ];
        const call =
          canRun && Call.begin(view, { asked, search, cursor: cursors.in(view), reveal });
        resolve((call && run(call)) || DROPPED);
      };
      whenApplied(view, begin, { dropped: () => resolve(DROPPED) });
    });
    // The next command needs this editor's count and selection.
    await clientOf(view)?.settled();
    return outcome;
  }
}
