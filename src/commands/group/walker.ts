// A group's commands. Each runs in one editor as it would alone, and goes on in the next at its end.
import { EditorSelection } from "@codemirror/state";
import { logException } from "@codemirror/view";
import type { Direction } from "../../../worker/protocol/index.js";
import { clientOf, inTurn, send } from "../../client/client.js";
import { byCommand, originField } from "../../state/origin.js";
import { sameSearch } from "../../state/query.js";
import { searchField } from "../../state/results.js";
import { Call } from "../call.js";
import { seek, step } from "../navigate.js";
import { fromGroup, type Member, type Shared } from "./member.js";
import type { Members } from "./members.js";

export type Action = (call: Call) => unknown;

/** How a command that came to the end of an editor is to go on. */
interface Crossing {
  direction: Direction;
  incremental: boolean;
}

export class Walker {
  /** The editor with the selected match, or where the person last was. */
  active: Member | null = null;
  /** The same, but typing in the field does not move it. */
  private home: Member | null = null;
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(private readonly members: Members) {}

  get isBusy(): boolean {
    return this.waiting > 0;
  }

  whenDone(): Promise<unknown> {
    return this.last;
  }

  /** The selection has been set in an editor: by a step, by typing in the field, or otherwise. */
  arrived(member: Member, by: "command" | "seek" | undefined): void {
    const { active } = this;
    this.active = member;
    if (by !== "seek") this.home = member;
    if (!by || !active || active === member) return;
    const { view } = active;
    if (view.hasFocus) member.view.focus();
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

  /** Runs a command from the active editor, or else from `caller`, with the query that it was `called` with. */
  run(caller: Member, called: Shared, action: Action): void {
    this.enqueue(caller, () => this.walk(this.active ?? caller, called, action));
  }

  runHere(caller: Member, called: Shared, action: Action): void {
    this.enqueue(caller, () => this.perform(caller, called, action));
  }

  seek(caller: Member, called: Shared): void {
    this.enqueue(
      caller,
      async () => this.isPresent(called) && this.walk(this.home ?? caller, called, seek),
    );
  }

  /** Runs an action in every editor that may have a match, all at once. */
  runEverywhere(caller: Member, called: Shared, action: Action, then: () => void): void {
    this.enqueue(caller, async () => {
      await Promise.all(
        this.candidates(this.members.all, called).map((member) =>
          this.perform(member, called, action),
        ),
      );
      then();
    });
  }

  /** Goes to a match by its index among those of all the editors. */
  goTo(caller: Member, called: Shared, index: number): void {
    this.enqueue(caller, async () => {
      await Promise.all(this.members.all.map(({ view }) => clientOf(view)?.settled()));
      for (const member of this.members.inOrder) {
        if (index < (member.count ?? 0))
          return this.perform(member, called, (call) => step(call, index));
        index -= member.count ?? 0;
      }
    });
  }

  private isPresent(called: Shared): boolean {
    const { shared } = this.members;
    return (
      !shared ||
      sameSearch(called.state.field(searchField).search, shared.state.field(searchField).search)
    );
  }

  private candidates(members: Member[], called: Shared): Member[] {
    return this.isPresent(called) ? members.filter(({ count }) => count !== 0) : members;
  }

  private enqueue({ view }: Member, task: () => Promise<unknown>): void {
    this.waiting++;
    this.last = this.last
      .then(task)
      .catch((error: unknown) => logException(view.state, error, "Search group"))
      .then(() => this.waiting--);
  }

  private async walk(first: Member, called: Shared, action: Action): Promise<void> {
    const crossing = await this.perform(first, called, action);
    if (!crossing) return;
    const { direction, incremental } = crossing;
    const ordered = this.members.inOrder;
    if (direction === "previous") ordered.reverse();
    const after = ordered.indexOf(first) + 1;
    const enter: Action = (call) => step(call, direction === "previous" ? -1 : 0, { incremental });
    for (const member of [...ordered.slice(after), ...ordered.slice(0, after)]) {
      if (incremental && !this.isPresent(called)) return;
      if (
        this.candidates([member], called).length > 0 &&
        !(await this.perform(member, called, enter))
      )
        return;
    }
  }

  /** Resolves when the editor has done it, with how it is to go on if it came to the editor's end. */
  private async perform(member: Member, called: Shared, action: Action): Promise<Crossing | null> {
    const { view } = member;
    let crossing: Crossing | null = null;
    if (member.hasLeft) return null;
    member.catchUp();
    inTurn(view, () => {
      const call = Call.begin(view);
      if (!call || (view.state.field(searchField).status === "error" && this.isPresent(called)))
        return;
      call.search = member.searchAs(called);
      call.calledIn = called.state;
      call.atEnd = (direction, incremental) => (crossing = { direction, incremental });
      action(call);
    });
    await clientOf(view)?.settled();
    return crossing;
  }
}
