import type { EditorState, Transaction } from "@codemirror/state";
import {
  detailOf,
  Scope,
  Spans,
  spansIn,
  type Detail,
  type Range,
} from "../../worker/protocol/index.js";
import { findInView } from "../../worker/queries/literal/in-view.js";
import { setAnswer } from "../state/findings.js";
import { mapStaleMarks } from "../state/mapping.js";
import { searchField } from "../state/results.js";

const NOWHERE = new Scope([]);

/** The matches around the view. Where the present ones are not known, it keeps the previous ones. */
export class KnownMatches {
  /** What the extra number of each span means. */
  detail: Detail = null;
  private spans = new Spans();
  /** Where they are right for the present text and query. */
  private covered = NOWHERE;

  covers(ranges: readonly Range[]): boolean {
    return this.covered.containsAll(ranges);
  }

  /** Returns whether the matches in `ranges` may have changed. */
  follow(tr: Transaction, ranges: readonly Range[]): boolean {
    const { search } = tr.state.field(searchField);
    let changed = tr.docChanged || search !== tr.startState.field(searchField).search;
    if (changed) {
      this.spans = mapStaleMarks(this.spans, tr.changes);
      this.covered = NOWHERE;
    }
    for (const effect of tr.docChanged ? [] : tr.effects) {
      if (!effect.is(setAnswer)) continue;
      const { marks, covered, since } = effect.value;
      const scope = since.empty ? new Scope(covered) : NOWHERE;
      const wasCovered = this.covers(ranges);
      if (wasCovered && !scope.containsAll(ranges)) continue;
      this.spans = mapStaleMarks(new Spans(marks), since);
      this.covered = scope;
      this.detail = detailOf(search.query);
      changed ||= !wasCovered;
    }
    return changed;
  }

  /** The matches in the ranges. Plain text is searched here and now if they are not known. */
  in(ranges: readonly Range[], state: EditorState): Spans {
    const { query, test } = state.field(searchField).search;
    const found = !this.covers(ranges) && !test && findInView(state.doc, ranges, query);
    if (!found) return spansIn(this.spans, ranges);
    this.covered = new Scope(ranges);
    this.detail = null;
    return (this.spans = found);
  }
}
