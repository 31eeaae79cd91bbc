import { EditorState, Text, type ChangeDesc, type Transaction } from "@codemirror/state";
import {
  drawnText,
  previewOf,
  Scope,
  Spans,
  type Match,
  type Preview,
  type Range,
  type Template,
} from "../../worker/protocol/index.js";
import { matchCase, Replacement } from "../../worker/queries/replacing/template.js";
import { filtered } from "../commands/replacing/edits.js";
import { previewedTemplate, sameTemplate } from "../commands/replacing/template.js";
import { setAnswer } from "../state/findings.js";
import { mapMatches } from "../state/mapping.js";
import { isNewSearch, searchField } from "../state/results.js";

export interface ShownMatch extends Match {
  /** In the preview: what is drawn after it, or null if it would be skipped. */
  becomes?: string | null;
}

/** The text for every match before `preserveCase`. Null where only the worker can tell. */
function fixedText(state: EditorState, template: Template): string | null {
  const { regexp, overlap } = state.field(searchField).search.query;
  if (overlap || (regexp && /[$\\]/.test(template.text))) return null;
  return new Replacement(template, null).fixed;
}

function mapPreview(preview: Preview, changes: ChangeDesc): Preview {
  if (changes.empty) return preview;
  const { inserts: old } = preview;
  const numbered = new Spans(preview.spans)
    .matches(null)
    .map((span, index) => ({ ...span, index }));
  const kept = mapMatches(numbered, changes);
  const spans = new Spans();
  for (const { from, to } of kept) spans.push(from, to);
  const inserts = typeof old === "string" ? old : kept.map(({ index }) => old[index]);
  return { ...preview, spans: spans.packed(), inserts };
}

/** Marks as skipped the matches that the host's change filters protect. */
function passFilters(matches: ShownMatch[], state: EditorState): ShownMatch[] {
  if (state.facet(EditorState.changeFilter).length === 0) return matches;
  const edits = matches.flatMap(({ from, to, becomes }) =>
    typeof becomes === "string" ? { from, to, insert: Text.of([becomes]) } : [],
  );
  const { whole } = filtered(state, edits, () => ({ userEvent: "input.replace.all" }));
  const made = new Set(whole.map(({ from }) => from));
  return matches.map((match) =>
    match.becomes === undefined || made.has(match.from) ? match : { ...match, becomes: null },
  );
}

/** What the matches in view would become. The last replacement's texts stay until the worker has the next. */
export class KnownPreview {
  private wanted: Template | undefined;
  private shown: Preview | { template: Template; fixed: string } | null = null;
  /** Where a match that the worker's preview lacks is one that would be skipped. */
  private covered: Scope | null = null;

  covers(ranges: readonly Range[]): boolean {
    const { wanted, shown, covered } = this;
    if (!wanted) return true;
    if (!shown || !sameTemplate(shown.template, wanted)) return false;
    return "fixed" in shown || (covered?.containsAll(ranges) ?? false);
  }

  /** Returns whether what is to be drawn may have changed. */
  follow(state: EditorState, transactions: readonly Transaction[]): boolean {
    const { shown, wanted } = this;
    this.wanted = previewedTemplate(state);
    if (!this.wanted) {
      this.shown = null;
      return shown !== null;
    }
    for (const tr of transactions) this.followWorker(tr);
    const isNew = !sameTemplate(wanted, this.wanted);
    // The next answer may be seconds away.
    if (isNew && state.field(searchField).status !== "done") this.shown = null;
    const fixed = isNew || !this.shown ? fixedText(state, this.wanted) : null;
    if (fixed !== null) this.shown = { template: this.wanted, fixed };
    return this.shown !== shown || transactions.some((tr) => tr.reconfigured);
  }

  addTo(matches: Match[], state: EditorState): ShownMatch[] {
    const { shown, covered } = this;
    if (!shown) return matches;
    const textFor = (match: Match) => {
      if (!match.precise || state.readOnly) return null;
      const { from, to } = match;
      if (!("fixed" in shown))
        return previewOf(shown, match) ?? (covered?.contains(from, from) ? null : undefined);
      const { fixed, template } = shown;
      return drawnText(
        template.preserveCase ? matchCase(fixed, state.doc.sliceString(from, to)) : fixed,
      );
    };
    return passFilters(
      matches.map((match) => ({ ...match, becomes: textFor(match) })),
      state,
    );
  }

  private followWorker(tr: Transaction): void {
    if (isNewSearch(tr)) this.shown = null;
    const { shown } = this;
    if (shown && "spans" in shown) this.shown = mapPreview(shown, tr.changes);
    if (tr.docChanged) return void (this.covered = null);
    for (const effect of tr.effects) {
      if (!effect.is(setAnswer)) continue;
      const { preview, covered, since } = effect.value;
      const isKnown = shown && "fixed" in shown && sameTemplate(shown.template, this.wanted);
      if (!preview || isKnown) continue;
      this.shown = mapPreview(preview, since);
      this.covered = since.empty ? new Scope(covered) : null;
    }
  }
}
