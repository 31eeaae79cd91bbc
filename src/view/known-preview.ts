import { EditorState, Text, type ChangeDesc, type Transaction } from "@codemirror/state";
import {
  capturesOf,
  Scope,
  Spans,
  type Match,
  type Preview,
  type Range,
  type Template,
} from "../../worker/protocol/index.js";
import { previewerOf } from "../../worker/queries/replacing/template.js";
import { filtered } from "../commands/replacing/edits.js";
import {
  isPreviewing,
  previewNeedsWorker,
  sameTemplate,
  templateOf,
} from "../commands/replacing/template.js";
import { setAnswer } from "../state/findings.js";
import { mapMatches } from "../state/mapping.js";
import { isNewSearch } from "../state/results.js";

export interface ShownMatch extends Match {
  /** In the preview: what is drawn after it, or null if it would be skipped. */
  becomes?: string | null;
}

function mapPreview(preview: Preview, changes: ChangeDesc): Preview {
  if (changes.empty) return preview;
  const all = new Spans(preview.spans).matches(null);
  const kept = mapMatches(
    all.map((span, index) => ({ ...span, index })),
    changes,
  );
  const spans = new Spans();
  for (const { from, to } of kept) spans.push(from, to);
  return {
    ...preview,
    spans: spans.packed(),
    captures: kept.map(({ index }) => preview.captures[index]),
  };
}

/** Marks as skipped the matches that the host's change filters protect. */
export function passFilters(matches: ShownMatch[], state: EditorState): ShownMatch[] {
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

/** What the matches in view would become. */
export class KnownPreview {
  /** Null while the preview is off. */
  private template: Template | null = null;
  private needsWorker = false;
  /** The worker's, less the matches that have been edited since. */
  private found: Preview | null = null;
  /** Where a match that the worker's lacks is one that would be skipped. */
  private covered: Scope | null = null;

  covers(ranges: readonly Range[]): boolean {
    return !this.needsWorker || (this.covered?.containsAll(ranges) ?? ranges.length === 0);
  }

  /** Returns whether what is to be drawn may have changed. */
  follow(state: EditorState, transactions: readonly Transaction[]): boolean {
    const { template, found } = this;
    this.template = isPreviewing(state) ? templateOf(state) : null;
    this.needsWorker = previewNeedsWorker(state);
    for (const tr of transactions) {
      if (isNewSearch(tr) || !this.needsWorker) this.found = this.covered = null;
      if (tr.docChanged) this.take(this.found, tr.changes);
      else if (this.needsWorker)
        for (const effect of tr.effects)
          if (effect.is(setAnswer) && effect.value.preview)
            this.take(effect.value.preview, effect.value.since, effect.value.covered);
    }
    const isReconfigured = template !== null && transactions.some((tr) => tr.reconfigured);
    return this.found !== found || isReconfigured || !sameTemplate(template, this.template);
  }

  addTo(matches: Match[], state: EditorState): ShownMatch[] {
    const { template, found, covered } = this;
    if (!template) return matches;
    const draw = previewerOf(template, found?.names ?? null);
    const textFor = (match: Match) => {
      const { from, to, precise } = match;
      if (!precise || state.readOnly) return null;
      if (!this.needsWorker) return draw([state.doc.sliceString(from, to)]);
      const captures = found && capturesOf(found, match);
      if (captures) return draw(captures);
      return covered?.contains(from, from) ? null : undefined;
    };
    return passFilters(
      matches.map((match) => ({ ...match, becomes: textFor(match) })),
      state,
    );
  }

  private take(preview: Preview | null, since: ChangeDesc, covered: Range[] = []): void {
    this.found = preview && mapPreview(preview, since);
    this.covered = since.empty ? new Scope(covered) : null;
  }
}
