// A group's commands, one after another. Each runs in one editor as it would alone, and its outcome says whether to go on in the next.
import { EditorSelection, type Transaction } from "@codemirror/state";
import { logException, type EditorView } from "@codemirror/view";
import { clientOf } from "../client/client.js";
import { dispatch } from "../client/dispatch.js";
import { Call, DONE, type Outcome, type Run } from "../commands/call.js";
import { CursorKeeper, Cursors } from "../commands/cursors.js";
import { seek, step } from "../commands/navigate.js";
import { fromGroup } from "../state/group.js";
import { byCommand, originField } from "../state/origin.js";
import type { Member } from "./member.js";
import type { Members } from "./members.js";
import { afterEdit, type SharedSearch } from "./shared.js";

/** A command as it was called. Its ranges and cursors move with edits. */
interface QueuedCommand {
  shared: SharedSearch;
  cursors: Cursors;
}

/** Far quicker than asking each of many editors. */
function focusedIn({ activeElement }: DocumentOrShadowRoot): Element | null {
  return (activeElement?.shadowRoot && focusedIn(activeElement.shadowRoot)) ?? activeElement;
}

export class CommandLoop {
  /** The editor with the selected match, or where the person last was. */
  active: Member | null = null;
  /** The same, but typing in the field does not move it. */
  private origin: Member | null = null;
  private last: Promise<unknown> = Promise.resolve();
  private readonly queued = new Set<QueuedCommand>();
  private readonly keeper = new CursorKeeper();

  constructor(private readonly members: Members) {}

  get isBusy(): boolean {
    return this.queued.size > 0;
  }

  whenDone(): Promise<unknown> {
    return this.last;
  }

  follow(member: Member, tr: Transaction): void {
    const inUse = Array.from(this.queued, ({ cursors }) => cursors);
    this.keeper.follow(member.view, tr, inUse, this.active?.view ?? null);
    for (const command of this.queued)
      command.shared = afterEdit(command.shared, member, tr.changes);
    if (tr.selection) this.activate(member, tr.annotation(byCommand));
  }

  /** The selection has been set in an editor: by a step, by typing in the field, or otherwise. */
  activate(member: Member, by: "command" | "seek" | undefined): void {
    const { active } = this;
    this.active = member;
    if (by !== "seek") this.origin = member;
    if (!by) return;
    const focused = focusedIn(member.view.dom.ownerDocument);
    // A hidden editor cannot take the focus, so it may be in any of them.
    if (this.members.all.some((other) => other.view.contentDOM === focused && other !== member))
      member.view.focus();
    if (!active || active === member) return;
    const { view } = active;
    // Its match would still be drawn as the selected one.
    const { selection } = view.state;
    const anchor = by === "seek" ? view.state.field(originField) : selection.main.from;
    if (!selection.main.empty)
      dispatch(view, () => ({
        selection: EditorSelection.cursor(Math.min(anchor, view.state.doc.length)),
        annotations: [byCommand.of("seek"), fromGroup.of(true)],
      }));
  }

  forget(member: Member): void {
    if (this.active === member) this.active = null;
    if (this.origin === member) this.origin = null;
  }

  /** Runs a command from the active editor, or else from `caller`. */
  run(caller: Member, run: Run): void {
    this.enqueue(caller, (command) => {
      const { isDetached, editor } = command.cursors;
      const from = isDetached ? editor && this.members.byView.get(editor) : this.active;
      return this.runFrom(from ?? caller, command, run);
    });
  }

  runHere(caller: Member, run: Run): void {
    this.enqueue(caller, (command) => this.moveTo(caller, command, run));
  }

  /** Runs an action that is no editor's command, and waits for the editors that it has changed. */
  runBetween(caller: Member, action: () => EditorView[]): void {
    this.enqueue(caller, () =>
      Promise.all(action().map(async (view) => clientOf(view)?.settled())),
    );
  }

  /** `failed` is called if the editor cannot be asked. */
  read(caller: Member, ask: Run, failed: (message: string | null) => void): void {
    this.enqueue(caller, async (command) => {
      await this.runIn(caller, command, ask);
      // By now a question that was asked has been answered, and this changes nothing.
      failed(caller.hasLeft ? null : caller.error);
    });
  }

  seek(caller: Member): void {
    this.enqueue(
      caller,
      async (command) =>
        this.isCurrent(command) && this.runFrom(this.origin ?? caller, command, seek),
    );
  }

  /** Runs a command in every editor that may have a match, all at once. */
  runEverywhere(caller: Member, run: Run, then: (outcomes: Outcome[]) => void): void {
    this.enqueue(caller, async (command) => {
      const wanted = this.members.all.filter((member) => this.mayMatch(member, command));
      then(await Promise.all(wanted.map((member) => this.runIn(member, command, run))));
    });
  }

  /** Goes to a match by its index among those of all the editors. */
  goTo(caller: Member, index: number): void {
    this.enqueue(caller, async (command) => {
      await Promise.all(this.members.all.map(({ view }) => clientOf(view)?.settled()));
      for (const member of this.members.inOrder) {
        if (index < (member.count ?? 0))
          return this.moveTo(member, command, (call) => step(call, index));
        index -= member.count ?? 0;
      }
    });
  }

  /** Whether the group still has the query that the command was called with. */
  private isCurrent({ shared }: QueuedCommand): boolean {
    return shared.searchVersion === this.members.shared.searchVersion;
  }

  private mayMatch(member: Member, command: QueuedCommand): boolean {
    return !member.hasLeft && (member.count !== 0 || !this.isCurrent(command));
  }

  private enqueue({ view }: Member, task: (command: QueuedCommand) => Promise<unknown>): void {
    // The old ones would keep editors that have left.
    if (!this.isBusy) this.keeper.current = new Cursors();
    const command = { shared: this.members.shared, cursors: this.keeper.current };
    this.queued.add(command);
    this.last = this.last
      .then(() => task(command))
      .catch((error: unknown) => logException(view.state, error, "Search group"))
      .then(() => this.queued.delete(command));
  }

  /** If the command reaches the first editor's end, it selects the first match in the next that has one. */
  private async runFrom(first: Member, command: QueuedCommand, run: Run): Promise<void> {
    const outcome = await this.moveTo(first, command, run);
    if (outcome.kind !== "reachedEnd") return;
    const { direction, incremental } = outcome;
    const ordered = this.members.inOrder;
    if (direction === "previous") ordered.reverse();
    const after = ordered.indexOf(first) + 1;
    const enter: Run = (call) => step(call, direction === "previous" ? -1 : 0, { incremental });
    for (const member of [...ordered.slice(after), ...ordered.slice(0, after)]) {
      if (incremental && !this.isCurrent(command)) return;
      if (!this.mayMatch(member, command)) continue;
      if ((await this.moveTo(member, command, enter)).kind !== "reachedEnd") return;
    }
  }

  /** Runs a command that moves the selection, and notes where the next is to start. */
  private async moveTo(member: Member, command: QueuedCommand, run: Run): Promise<Outcome> {
    const outcome = await this.runIn(member, command, run);
    if (outcome.kind !== "reachedEnd") command.cursors.editor = member.view;
    return outcome;
  }

  private async runIn(member: Member, command: QueuedCommand, run: Run): Promise<Outcome> {
    const { view } = member;
    if (member.hasLeft) return DONE;
    member.sync();
    const outcome = await new Promise<Outcome>((resolve) => {
      const begin = () => {
        const { shared: asked, cursors } = command;
        const canRun = !member.hasLeft && (member.error === null || !this.isCurrent(command));
        const call =
          canRun &&
          Call.begin(view, { asked, search: member.searchAs(asked), cursor: cursors.in(view) });
        resolve((call && run(call)) || DONE);
      };
      dispatch(view, begin, { dropped: () => resolve(DONE) });
    });
    // The next command needs this editor's count and selection.
    await clientOf(view)?.settled();
    return outcome;
  }
}
