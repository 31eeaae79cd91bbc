import { openSearchPanel } from "@codemirror/search";
import { EditorView } from "@codemirror/view";
import { dispatch, whenApplied } from "../../client/dispatch.js";
import type { CommandBody } from "../../commands/call.js";
import { retryLoad, type Doubt, type GroupCommands } from "../../commands/command.js";
import { step } from "../../commands/navigate.js";
import { addUp, reportOf } from "../../commands/replacing/report.js";
import { resultsOnly, setFindings } from "../../state/findings.js";
import type { BarOwner } from "../bar/owner.js";
import type { EditorMember, Member } from "../members/member.js";
import type { Members } from "../members/members.js";
import type { HistoryDirection, ReplaceHistory } from "./history.js";
import type { CommandLoop, QueuedCommand } from "./loop.js";
import { countAsRefused, GroupReplacement } from "./replace-all.js";
import { describeLeftOut, undoOrRedo, type ByHistory } from "./undo.js";

/** What each command does in a group. `view` is the editor in which it was called. */
export class Commands implements GroupCommands {
  constructor(
    private readonly loop: CommandLoop,
    private readonly members: Members,
    private readonly history: ReplaceHistory<Member>,
    private readonly bar: BarOwner,
  ) {}

  /** Whether there is a replacement to take back, or will be. */
  get canUndo(): boolean {
    return this.loop.has("edit") || !this.history.isEmpty;
  }

  /** Whether a replacement has been made, and not undone. */
  get hasReplacement(): boolean {
    return this.history.membersFor("undo").length > 0;
  }

  /** Resolves once the commands so far have ended. */
  whenDone(): Promise<unknown> {
    return this.loop.whenDone();
  }

  run(view: EditorView, body: CommandBody, kind: "edit" | "other" = "other", doubt?: Doubt): void {
    const { loop } = this;
    const caller = this.callerOf(view);
    if (caller)
      loop.enqueue(view, kind, async (command) => {
        if (doubt && !(await this.isSettled(doubt, command))) return doubt.ask();
        await loop.runFrom(loop.startOf(command) ?? caller, command, body);
      });
  }

  /** `member` is opened if it is a document. */
  runHere(view: EditorView, body: CommandBody, member?: Member): void {
    const { loop } = this;
    const caller = this.callerOf(view);
    if (caller)
      loop.enqueue(view, "other", (command) =>
        loop.moveTo((member ?? caller).latest, command, body),
      );
  }

  read(view: EditorView, body: CommandBody, failed: (message: string | null) => void): void {
    const caller = this.members.byView.get(view);
    if (!caller) return failed(null);
    this.loop.enqueue(view, "other", async (command) => {
      await this.loop.runIn(caller, command, body);
      // By now a question that was asked has been answered, and this changes nothing.
      failed(caller.hasLeft ? null : caller.error);
    });
  }

  /** Goes to a match by its index among those of all the members. */
  goTo(view: EditorView, index: number): void {
    if (!this.callerOf(view)) return;
    this.loop.enqueue(view, "other", async (command) => {
      await this.members.whenCounted();
      for (const member of this.members.inOrder) {
        if (index < (member.count ?? 0))
          return this.loop.moveTo(member, command, (call) => step(call, index));
        index -= member.count ?? 0;
      }
    });
  }

  replaceAll(view: EditorView, replace: CommandBody, doubt?: Doubt): void {
    const { loop, members, history } = this;
    if (!this.callerOf(view)) return;
    const body: CommandBody = (call) =>
      call.view.state.readOnly ? countAsRefused(call) : replace(call);
    loop.enqueue(view, "edit", async (command) => {
      if (doubt && !(await this.isSettled(doubt, command))) return doubt.ask();
      const replacement = new GroupReplacement(members, command.shared, (member) =>
        loop.runIn(member, command, body),
      );
      history.beginBatch();
      await replacement
        .run(members.all.filter((member) => loop.mayMatch(member, command)))
        .finally(() => history.endBatch());
      const reporter = members.byView.has(view) ? view : this.bar.member?.view;
      const total = addUp([...replacement.counts.values()]);
      if (reporter) dispatch(reporter, () => reportOf(reporter.state, total, replacement.problems));
    });
  }

  undoOrRedo(view: EditorView, direction: HistoryDirection, byHistory: ByHistory): void {
    this.loop.enqueue(view, "edit", async () => {
      const leftOut = await undoOrRedo(this.history, this.members, direction, byHistory);
      const barView = this.bar.member?.view ?? view;
      const notice = describeLeftOut(barView.state, leftOut);
      this.loop.setNotice(notice || null);
      const said = notice ? [EditorView.announce.of(notice)] : [];
      // The bar's own editor may have had no part in it, and still say what was replaced.
      dispatch(barView, () => resultsOnly(setFindings.of({ notice: null }), ...said));
    });
  }

  /** Leaves the replacements so far, even those yet to be made, to the editors' own undo. */
  forgetReplacements(view: EditorView): void {
    if (this.loop.has("edit")) this.loop.enqueue(view, "edit", async () => this.history.clear());
    else this.history.clear();
  }

  /** Whether the other readings are known to find the same in every member. */
  private async isSettled({ readings }: Doubt, command: QueuedCommand): Promise<boolean> {
    const { members, loop } = this;
    const { signal } = new AbortController();
    for (const args of readings) {
      const answers = await members.askEach(
        members.searched(false),
        { name: "compare", args },
        signal,
      );
      if (!loop.isCurrent(command) || answers.some((one) => one?.differs !== false)) return false;
    }
    return true;
  }

  /** Undefined if the command is not to run. With no query yet, the bar opens instead. */
  private callerOf(view: EditorView): EditorMember | undefined {
    const { members } = this;
    const { byView, shared, counter } = members;
    if (!byView.has(view)) return undefined;
    for (const editor of byView.keys()) retryLoad(editor);
    if (counter.error?.lacksCode) {
      counter.error = null;
      members.onChange();
    }
    if (shared.query.search === "") whenApplied(view, () => openSearchPanel(view));
    else if (members.error === null) return byView.get(view);
    return undefined;
  }
}
