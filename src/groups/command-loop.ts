// A group's commands. Each runs in one editor as it would alone, and goes on in the next at its end.
import { EditorSelection, type Transaction } from "@codemirror/state";
import { logException, type EditorView } from "@codemirror/view";
import type { Direction } from "../../worker/protocol/index.js";
import { clientOf, inTurn, send } from "../client/client.js";
import { fromGroup } from "../state/group.js";
import { byCommand, interrupts, originField } from "../state/origin.js";
import { Call } from "../commands/call.js";
import { seek, step } from "../commands/navigate.js";
import { Cursors } from "../commands/cursors.js";
import type { Member } from "./member.js";
import type { Members } from "./members.js";
import { afterEdit, type SharedSearch } from "./shared.js";

export type Action = (call: Call) => unknown;

/** How a command that came to the end of an editor is to go on. */
interface Crossing {
  direction: Direction;
  incremental: boolean;
}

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
  private home: Member | null = null;
  private last: Promise<unknown> = Promise.resolve();
  private readonly waiting = new Set<QueuedCommand>();
  private cursors = new Cursors();

  constructor(private readonly members: Members) {}

  get isBusy(): boolean {
    return this.waiting.size > 0;
  }

  whenDone(): Promise<unknown> {
    return this.last;
  }

  follow(member: Member, tr: Transaction): void {
    if (interrupts(tr) && this.isBusy) {
      this.cursors.detach(this.active, member, tr.startState.selection.main);
      this.cursors = new Cursors();
    }
    if (tr.docChanged) {
      for (const order of this.waiting) order.shared = afterEdit(order.shared, member, tr.changes);
      for (const cursors of new Set(Array.from(this.waiting, (order) => order.cursors)))
        cursors.edited(member, tr.changes);
    }
    if (tr.selection) this.arrived(member, tr.annotation(byCommand));
  }

  /** The selection has been set in an editor: by a step, by typing in the field, or otherwise. */
  arrived(member: Member, by: "command" | "seek" | undefined): void {
    const { active } = this;
    this.active = member;
    if (by !== "seek") this.home = member;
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
      send(view, () => ({
        selection: EditorSelection.cursor(Math.min(anchor, view.state.doc.length)),
        annotations: [byCommand.of("seek"), fromGroup.of(true)],
      }));
  }

  forget(member: Member): void {
    if (this.active === member) this.active = null;
    if (this.home === member) this.home = null;
  }

  /** Runs a command from the active editor, or else from `caller`. */
  run(caller: Member, action: Action): void {
    this.enqueue(caller, (order) => {
      const from = order.cursors.isDetached ? order.cursors.at : this.active;
      return this.walk(from && !from.hasLeft ? from : caller, order, action);
    });
  }

  runHere(caller: Member, action: Action): void {
    this.enqueue(caller, (order) => this.visit(caller, order, action));
  }

  /** Runs an action that is no editor's command, and waits for the editors that it has changed. */
  runBetween(caller: Member, action: () => EditorView[]): void {
    this.enqueue(caller, () =>
      Promise.all(action().map(async (view) => clientOf(view)?.settled())),
    );
  }

  /** `failed` is called if the editor cannot be asked. */
  read(caller: Member, ask: Action, failed: (message: string | null) => void): void {
    this.enqueue(caller, async (order) => {
      await this.perform(caller, order, ask);
      // By now a question that was asked has been answered, and this changes nothing.
      failed(caller.hasLeft ? null : caller.error);
    });
  }

  seek(caller: Member): void {
    this.enqueue(
      caller,
      async (order) => this.isPresent(order) && this.walk(this.home ?? caller, order, seek),
    );
  }

  /** Runs an action in every editor that may have a match, all at once. */
  runEverywhere(caller: Member, action: Action, then: () => void): void {
    this.enqueue(caller, async (order) => {
      const wanted = this.members.all.filter((member) => this.mayMatch(member, order));
      await Promise.all(wanted.map((member) => this.perform(member, order, action)));
      then();
    });
  }

  /** Goes to a match by its index among those of all the editors. */
  goTo(caller: Member, index: number): void {
    this.enqueue(caller, async (order) => {
      await Promise.all(this.members.all.map(({ view }) => clientOf(view)?.settled()));
      for (const member of this.members.inOrder) {
        if (index < (member.count ?? 0))
          return this.visit(member, order, (call) => step(call, index));
        index -= member.count ?? 0;
      }
    });
  }

  private isPresent({ shared }: QueuedCommand): boolean {
    return shared.searchVersion === this.members.shared.searchVersion;
  }

  private mayMatch(member: Member, order: QueuedCommand): boolean {
    return !member.hasLeft && (member.count !== 0 || !this.isPresent(order));
  }

  private enqueue({ view }: Member, task: (order: QueuedCommand) => Promise<unknown>): void {
    if (!this.isBusy) this.cursors = new Cursors();
    const order = { shared: this.members.shared, cursors: this.cursors };
    this.waiting.add(order);
    this.last = this.last
      .then(() => task(order))
      .catch((error: unknown) => logException(view.state, error, "Search group"))
      .then(() => this.waiting.delete(order));
  }

  private async walk(first: Member, order: QueuedCommand, action: Action): Promise<void> {
    const crossing = await this.visit(first, order, action);
    if (!crossing) return;
    const { direction, incremental } = crossing;
    const ordered = this.members.inOrder;
    if (direction === "previous") ordered.reverse();
    const after = ordered.indexOf(first) + 1;
    const enter: Action = (call) => step(call, direction === "previous" ? -1 : 0, { incremental });
    for (const member of [...ordered.slice(after), ...ordered.slice(0, after)]) {
      if (incremental && !this.isPresent(order)) return;
      if (this.mayMatch(member, order) && !(await this.visit(member, order, enter))) return;
    }
  }

  /** Performs an action that moves the selection. */
  private async visit(
    member: Member,
    order: QueuedCommand,
    action: Action,
  ): Promise<Crossing | null> {
    const crossing = await this.perform(member, order, action);
    if (!crossing) order.cursors.at = member;
    return crossing;
  }

  /** Resolves when the editor has done it, with how it is to go on if it came to the editor's end. */
  private async perform(
    member: Member,
    order: QueuedCommand,
    action: Action,
  ): Promise<Crossing | null> {
    const { view } = member;
    let crossing: Crossing | null = null;
    if (member.hasLeft) return null;
    member.sync();
    inTurn(view, () => {
      const call = Call.begin(view);
      if (!call || (member.error !== null && this.isPresent(order))) return;
      call.search = member.searchAs(order.shared);
      call.asked = order.shared;
      call.cursor = order.cursors.in(member);
      call.atEnd = (direction, incremental) => (crossing = { direction, incremental });
      action(call);
    });
    await clientOf(view)?.settled();
    return crossing;
  }
}
