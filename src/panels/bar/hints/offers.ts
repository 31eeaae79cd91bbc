// The button that offers a second reading, and holding back a replacement until the person has chosen.
import type { Command, EditorView } from "@codemirror/view";
import { Chore } from "../../../client/chore.js";
import { clientOf } from "../../../client/client.js";
import { dispatch } from "../../../client/dispatch.js";
import { TYPING_PAUSE_MS } from "../../../client/timing.js";
import type { Doubt } from "../../../commands/command.js";
import { canReplace, templateOf } from "../../../commands/replacing/template.js";
import { groupOf } from "../../../groups/group.js";
import { hasControl } from "../../../state/config.js";
import { resultsOnly, toast } from "../../../state/findings.js";
import { previewCause } from "../../../state/panels.js";
import { getSearchResults, searchField } from "../../../state/results.js";
import { button, html, setText } from "../../dom.js";
import { canChange, change, type Changes } from "../settings.js";
import { OfferFinder, readingFor, typedIn, type Offer } from "./find-offer.js";
import { READINGS, type Reading, type Typed } from "./readings.js";

export class Offers {
  readonly dom = html("div");
  private readonly chore: Chore;
  private shown: Offer | null = null;
  /** For each reading that the person has declined, its field's text at the time. */
  private readonly declined = new Map<Reading, string>();
  private seen = { search: -1, template: "", status: "" };
  /** A check has failed for this search, and would again after each edit. */
  private hasFailed = false;
  private check: AbortController | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly fields: Record<Reading["field"], HTMLElement>,
  ) {
    this.chore = new Chore(view);
  }

  /** Is called whenever the query or its results may have changed. */
  refresh(): void {
    const { seen: before, view } = this;
    const now = (this.seen = this.present());
    const isNewSearch = now.search !== before.search;
    if (!isNewSearch && now.template === before.template && now.status === before.status) return;
    const typed = typedIn(view);
    for (const [reading, text] of this.declined)
      if (typed[reading.field] !== text) this.declined.delete(reading);
    this.hasFailed &&= !isNewSearch;
    // An offer that may still hold stays until the next comes, or the bar would jump at every key.
    if (isNewSearch || now.status === "error" || !this.shown?.reading.changes(typed))
      this.show(null);
    this.stop();
    if (now.status !== "done") return;
    // A check may read the whole text, and most queries are only half typed.
    if (this.candidates(typed).length === 0) this.show(null);
    else this.chore.after(TYPING_PAUSE_MS, () => void this.look());
  }

  /** Replaces, unless the person has first to choose a reading. */
  replaceUnlessInDoubt(commandFor: (doubt?: Doubt) => Command): void {
    const { view } = this;
    const typed = typedIn(view);
    const waiting = this.candidates(typed).filter(({ waits }) => waits);
    const { search } = this.present();
    const ask = () => {
      if (!clientOf(view)) return;
      const isCurrent = search === this.present().search;
      const notice = isCurrent
        ? "Nothing was replaced. Choose what you meant first."
        : "Nothing was replaced, because the search has changed.";
      dispatch(view, () => resultsOnly(...toast(view.state.phrase(notice))));
      if (isCurrent && !this.shown?.reading.waits) void this.look();
    };
    const readings = waiting.map(({ changes }) => readingFor(view, changes(typed) || {}));
    // A reading of the replacement needs no word from the worker.
    if (this.shown?.reading.waits || !readings.every((reading) => reading !== null)) ask();
    else commandFor(readings.length > 0 ? { readings, ask } : undefined)(view);
  }

  stop(): void {
    this.chore.cancel();
    this.check?.abort();
    this.check = undefined;
  }

  private present() {
    const { state } = this.view;
    const group = groupOf(state);
    return {
      search: (group?.members.shared ?? state.field(searchField)).searchVersion,
      template: JSON.stringify(templateOf(state)),
      status: (group?.results ?? getSearchResults(state)).status,
    };
  }

  private candidates(typed: Typed): Reading[] {
    const isAllowed = (changes: Changes | false) => changes && canChange(this.view.state, changes);
    return READINGS.filter(
      (reading) =>
        !this.declined.has(reading) &&
        (reading.field === "search"
          ? reading.waits || !this.hasFailed
          : canReplace(this.view.state) && hasControl(this.view.state, "replace")) &&
        isAllowed(reading.changes(typed)),
    );
  }

  private async look(): Promise<void> {
    this.stop();
    const check = (this.check = new AbortController());
    const finder = new OfferFinder(this.view, check.signal);
    const offer = await finder.find(this.candidates(typedIn(this.view)));
    if (check.signal.aborted) return;
    this.hasFailed ||= finder.hasFailed;
    this.show(offer);
  }

  private show(offer: Offer | null): void {
    const { dom, shown, view } = this;
    this.shown = offer;
    // A button that is there may have the focus.
    if (offer && offer.reading === shown?.reading) return setText(dom.children[0], offer.label);
    if (shown && dom.contains(view.root.activeElement)) this.refocus(shown.reading);
    if (!offer) return void (shown && dom.replaceChildren());
    const { reading, label } = offer;
    const take = button({ name: reading.name, label, run: () => this.take() });
    take.classList.add("cm-search-offer");
    dom.replaceChildren(take);
    dom.classList.toggle("cm-search-question", reading.waits === true);
    if (!reading.waits) return;
    const asTyped = view.state.phrase("Keep as typed");
    dom.append(button({ name: "asTyped", label: asTyped, run: () => this.decline(reading) }));
    // Tab comes here from the replace field, and must not come again after the last button.
    for (const choice of dom.querySelectorAll("button")) choice.tabIndex = -1;
  }

  private take(): void {
    if (!this.shown) return;
    const { reading, changes } = this.shown;
    this.refocus(reading);
    change(this.view, changes);
  }

  private decline(reading: Reading): void {
    this.declined.set(reading, typedIn(this.view)[reading.field]);
    this.refocus(reading);
    this.show(null);
    void this.look();
  }

  /** A person who was about to replace goes on seeing the preview. */
  private refocus({ field }: Reading): void {
    this.fields[previewCause(this.view.state) ? "replace" : field].focus();
  }
}
