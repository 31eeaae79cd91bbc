import type { EditorState, Transaction } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { byCommand } from "../../state/origin.js";
import type { Coordinator } from "../coordinator.js";
import { Dock } from "./dock.js";

export interface GroupedBar {
  dom: HTMLElement;
  scope: {
    readonly editor: EditorView;
    takeFrom(editor: EditorView, ranges: []): void;
    follow(tr: Transaction, editor: EditorView): void;
  };
  paintControls(state: EditorState): void;
  paintResults(state: EditorState): void;
}

/** Has the bar follow what happens in the other editors of its group. */
export class BarFollower {
  private readonly dock: Dock;

  constructor(
    private readonly view: EditorView,
    private readonly bar: GroupedBar,
    private readonly group: Coordinator,
  ) {
    this.dock = new Dock(view, bar.dom);
    group.listen(this.repaint);
    group.followers.add(this.follow);
  }

  update({ transactions }: ViewUpdate): void {
    if (transactions.some((tr) => tr.reconfigured)) this.dock.placeSoon();
  }

  destroy(): void {
    this.group.listeners.delete(this.repaint);
    this.group.followers.delete(this.follow);
    this.dock.destroy();
  }

  private readonly repaint = (): void => {
    const { view, bar, group } = this;
    if (!group.members.byView.has(bar.scope.editor)) {
      bar.scope.takeFrom(view, []);
      bar.paintControls(view.state);
    }
    bar.paintResults(view.state);
  };

  private readonly follow = (tr: Transaction, editor: EditorView): void => {
    const { view, bar, dock } = this;
    const isOurs = tr.annotation(byCommand) !== undefined;
    const isStep = isOurs && tr.isUserEvent("select") && !tr.isUserEvent("select.search.matches");
    if (tr.scrollIntoView || isStep) dock.keepClearOf(editor);
    if (editor === view) return;
    bar.scope.follow(tr, editor);
    if (tr.selection && !isOurs) bar.paintControls(view.state);
  };
}
