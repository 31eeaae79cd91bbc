// The button that offers a second reading, and holding back a replacement until the person has chosen.
import { getSearchQuery } from "@codemirror/search";
import type { Command, EditorView } from "@codemirror/view";
import type { Template } from "../../../../worker/protocol/index.js";
import { Chore } from "../../../client/chore.js";
import { clientOf } from "../../../client/client.js";
import { TYPING_PAUSE_MS } from "../../../client/timing.js";
import type { Doubt } from "../../../commands/command.js";
import { canReplace, sameTemplate, templateOf } from "../../../commands/replacing/template.js";
import { groupOf } from "../../../groups/group.js";
import { hasControl } from "../../../state/config.js";
import { previewOpen } from "../../../state/panels.js";
import { getSearchResults, searchField } from "../../../state/results.js";
import { button, html, setText } from "../../dom.js";
import { canChange, change, type Changes } from "../settings.js";
import { say } from "../status.js";
import { OfferFinder, readingFor, typedIn, uncounted, type Offer } from "./find-offer.js";
import { READINGS, type Reading, type Typed } from "./readings.js";

/** Checking may take a fifth of the worker's time, however often the text changes. */
const REST_PER_CHECK = 4;
/** A check that an edit interrupts after this long would never end in a text that keeps changing. */
const HOPELESS_MS = 1000;

/** By editor or group, since a bar does not outlive a change of tabs: for each reading that the person has declined, its field's text. */
const allDeclined = new WeakMap<object, Map<Reading, string>>();

export class Offers {
  readonly dom = html("div");
  private readonly chore: Chore;
  private shown: Offer | null = null;
  private readonly declined: Map<Reading, string>;
  private seen = { search: -1, template: null as Template | null, status: "" };
  /** A check has failed for this search, and would again after each edit. */
  private hasFailed = false;
  private check: { stopping: AbortController; startedAt: number } | undefined;
  private lastCheckMs = 0;

  constructor(
    private readonly view: EditorView,
    private readonly fields: Record<Reading["field"], HTMLElement>,
  ) {
    this.chore = new Chore(view);
    const owner = groupOf(view.state) ?? view;
    this.declined = allDeclined.get(owner) ?? new Map<Reading, string>();
    allDeclined.set(owner, this.declined);
  }

  /** Is called whenever the query or its results may have changed. */
  refresh(): void {
    const { seen: before, view } = this;
    const now = (this.seen = this.present());
    const fields = groupOf(view.state)?.members.shared.query ?? getSearchQuery(view.state);
    for (const [reading, text] of this.declined)
      if (fields[reading.field] !== text) this.declined.delete(reading);
    const isNewSearch = now.search !== before.search;
    const isTyped = isNewSearch || !sameTemplate(now.template, before.template);
    if (!isTyped && now.status === before.status) return;
    const typed = typedIn(view);
    this.hasFailed &&= !isNewSearch;
    // An offer that may still hold stays until the next comes, or the bar would jump at every key.
    if (isNewSearch || now.status === "error" || !this.shown?.reading.changes(typed))
      this.show(null);
    if (isTyped) this.lastCheckMs = 0;
    if (isTyped || now.status === "error") this.stop();
    else this.giveUpIfHopeless(typed);
    if (now.status !== "done" || this.check) return;
    // A check may read the whole text, and most queries are only half typed.
    const delay = Math.max(TYPING_PAUSE_MS, REST_PER_CHECK * this.lastCheckMs);
    if (this.candidates(typed).length === 0) this.show(null);
    else this.chore.after(delay, () => void this.look());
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
      say(view, view.state.phrase(notice));
      if (!isCurrent || this.shown?.reading.waits) return;
      // There must be something to choose at once. Its count follows.
      this.show(uncounted(waiting[0], typed));
      void this.look();
    };
    const readings = waiting.map(({ changes }) => readingFor(view, changes(typed) || {}));
    // A reading of the replacement needs no word from the worker.
    if (this.shown?.reading.waits || !readings.every((reading) => reading !== null)) ask();
    else commandFor(readings.length > 0 ? { readings, ask } : undefined)(view);
  }

  stop(): void {
    this.chore.cancel();
    this.check?.stopping.abort();
    this.check = undefined;
  }

  private present() {
    const { state } = this.view;
    const group = groupOf(state);
    return {
      search: (group?.members.shared ?? state.field(searchField)).searchVersion,
      template: templateOf(state),
      status: (group?.results ?? getSearchResults(state)).status,
    };
  }

  private candidates(typed: Typed): Reading[] {
    const isAllowed = (changes: Changes | false) => changes && canChange(this.view.state, changes);
    return READINGS.filter(
      (reading) =>
        ![...this.declined.keys()].some(({ name }) => name === reading.name) &&
        (reading.field === "search"
          ? reading.waits || !this.hasFailed
          : canReplace(this.view.state) && hasControl(this.view.state, "replace")) &&
        isAllowed(reading.changes(typed)),
    );
  }

  private giveUpIfHopeless(typed: Typed): void {
    const { check, shown } = this;
    if (!check || performance.now() - check.startedAt < HOPELESS_MS) return;
    this.lastCheckMs = HOPELESS_MS;
    this.stop();
    this.show(shown?.reading.waits ? uncounted(shown.reading, typed) : null);
  }

  private async look(): Promise<void> {
    this.stop();
    const { stopping, startedAt } = (this.check = {
      stopping: new AbortController(),
      startedAt: performance.now(),
    });
    const finder = new OfferFinder(this.view, stopping.signal);
    const offer = await finder.find(this.candidates(typedIn(this.view)));
    if (stopping.signal.aborted) return;
    this.check = undefined;
    this.lastCheckMs = performance.now() - startedAt;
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
    this.fields[previewOpen(this.view.state) ? "replace" : field].focus();
  }
}
