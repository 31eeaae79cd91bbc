import type { EditorSelection, Transaction } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { clientOf } from "../../client/client.js";
import { getSearchOptions, setSearchOptions } from "../../state/options.js";
import { byCommand } from "../../state/origin.js";

/** "Find in selection": the bar's own use of `within`. */
export class SelectionScope {
  /** The last selection that the search did not make itself. */
  private selection: EditorSelection;
  /** The present ranges are the bar's, not the host's. */
  private owned = false;

  constructor(private readonly view: EditorView) {
    this.selection = view.state.selection;
  }

  get on(): boolean {
    return getSearchOptions(this.view.state).within !== null;
  }

  get available(): boolean {
    return this.on || this.selection.ranges.some((range) => !range.empty);
  }

  follow(tr: Transaction): void {
    this.selection =
      tr.selection && !tr.annotation(byCommand) ? tr.selection : this.selection.map(tr.changes);
    if (
      tr.effects.some((effect) => effect.is(setSearchOptions) && effect.value.within !== undefined)
    )
      this.owned = false;
  }

  toggle(): void {
    const within = this.on ? null : this.selection.ranges.filter((range) => !range.empty);
    this.view.dispatch({ effects: setSearchOptions.of({ within }) });
    this.owned = within !== null;
  }

  /** With the bar gone, nothing would show why a later search misses the rest of the text. */
  destroy(): void {
    const { view } = this;
    const client = clientOf(view);
    if (!this.owned || !client) return;
    queueMicrotask(
      () => client.destroyed || view.dispatch({ effects: setSearchOptions.of({ within: null }) }),
    );
  }
}
