import type { EditorView, ViewUpdate } from "@codemirror/view";
import { isPlain, type WordCount } from "../../../../worker/protocol/index.js";
import { Chore } from "../../../client/chore.js";
import { dispatch } from "../../../client/dispatch.js";
import { REDRAW_DELAY_MS } from "../../../client/timing.js";
import { searchConfig } from "../../../state/config.js";
import { resultsOnly, setFindings } from "../../../state/findings.js";
import { formatNumber } from "../../../state/format.js";
import { sameSearch } from "../../../state/query.js";
import { searchField } from "../../../state/results.js";
import { button, html } from "../../dom.js";
import { change } from "../settings.js";

/** One letter has too many completions to be of use. */
const MIN_PREFIX = 2;
let lists = 0;

/**
 * Completions, and the nearest word when a query finds nothing. The completions stand in the room
 * that one word leaves in the field, where they cover nothing and move nothing.
 */
export class Suggestions {
  readonly list: HTMLElement;
  readonly correction = html("div");
  private completions: WordCount[] = [];
  /** The option that the field shows, or -1 for what the user typed. */
  private active = -1;
  private typed = "";
  private scrollTop = 0;
  /** The user has typed since the list was last dismissed. */
  private wanted = false;
  /** The texts that the arrow keys have put in the field, for which the list stays as it is. */
  private readonly chosen = new Set<string>();
  readonly chore: Chore;

  constructor(
    private readonly view: EditorView,
    private readonly input: HTMLTextAreaElement,
  ) {
    this.chore = new Chore(view);
    const id = `cm-search-suggestions-${++lists}`;
    this.list = html("ul", {
      id,
      class: "cm-search-suggestions",
      role: "listbox",
      "aria-orientation": "horizontal",
      hidden: true,
      "aria-label": view.state.phrase("Words in the document"),
    });
    // The field keeps the focus.
    this.list.onmousedown = (event) => event.preventDefault();
    input.setAttribute("aria-autocomplete", "list");
    input.setAttribute("aria-controls", id);
    input.addEventListener("input", () => {
      this.wanted = true;
      this.chosen.clear();
    });
    input.addEventListener("blur", () => this.dismiss());
    this.askSoon();
  }

  update({ startState, state, docChanged }: ViewUpdate): void {
    const [before, now] = [startState.field(searchField), state.field(searchField)];
    const isChoice =
      now.search.query.search !== before.search.query.search &&
      this.chosen.has(now.search.query.search);
    if (docChanged || (now.search !== before.search && !isChoice)) {
      this.chore.cancel();
      // The words that still fit stay until the new ones come, so that the list does not blink.
      const typed = now.search.query.search.toLowerCase();
      const goesOn =
        !docChanged &&
        sameSearch(now.search, {
          ...before.search,
          query: { ...before.search.query, search: now.search.query.search },
        });
      const fits = ({ word }: WordCount) =>
        word.length > typed.length && word.toLowerCase().startsWith(typed);
      this.show(goesOn && typed.length >= MIN_PREFIX ? this.completions.filter(fits) : []);
      this.correction.replaceChildren();
    }
    if (now.search !== before.search) this.fitField();
    if ((before.status !== "done" || now.search !== before.search) && this.active < 0)
      this.askSoon();
  }

  /** The arrow keys put each word in the field in turn, so that Enter has nothing to accept. */
  handleKey(key: string): boolean {
    const { completions, active } = this;
    if (key === "Enter") this.dismiss();
    if (completions.length === 0 || (active < 0 && key !== "ArrowDown")) return false;
    if (key === "Escape") this.dismiss();
    else if (key === "ArrowDown") this.activate(active + 1 < completions.length ? active + 1 : -1);
    else if (key === "ArrowUp") this.activate(active - 1);
    else return false;
    return true;
  }

  dismiss(): void {
    this.wanted = false;
    this.show([]);
  }

  /** Not between two keys, where an answer would cost a frame and be read by nobody. */
  private askSoon(): void {
    this.chore.after(REDRAW_DELAY_MS, () => this.ask());
  }

  private ask(): void {
    const { view } = this;
    const { status, count, search } = view.state.field(searchField);
    const { query, test } = search;
    // The counts are of the whole document, and would be wrong for a search of part of it, or of a group.
    const fits =
      isPlain(query) &&
      !query.within &&
      query.syntax === "all" &&
      !test &&
      query.search.length >= MIN_PREFIX;
    const { suggestions, group } = view.state.facet(searchConfig);
    if (status !== "done" || !fits || !suggestions || group) return;
    if (!this.wanted && count > 0) return;
    this.chore.ask<"suggest">({
      name: "suggest",
      args: () => undefined,
      done: (answer) => {
        if (!answer) return this.show([]);
        this.typed = this.input.value;
        this.show(this.wanted ? answer.completions : []);
        this.offer(answer.nearest);
        if (String(answer.figures) !== String(view.state.field(searchField).wordTree))
          dispatch(view, () => resultsOnly(setFindings.of({ wordTree: answer.figures })));
      },
    });
  }

  private offer(nearest: WordCount | null): void {
    if (!nearest) return this.correction.replaceChildren();
    const run = () => {
      this.input.focus();
      change(this.view, { search: nearest.word });
    };
    const label = this.view.state.phrase(
      "Did you mean “$1” ($2)?",
      nearest.word,
      formatNumber(nearest.count),
    );
    this.correction.replaceChildren(button({ name: "correction", label, run }));
  }

  private show(completions: WordCount[]): void {
    if (this.active < 0 && JSON.stringify(completions) === JSON.stringify(this.completions)) return;
    this.completions = completions;
    this.chosen.clear();
    this.list.hidden = completions.length === 0;
    this.list.replaceChildren(
      ...completions.map(({ word, count }, index) => {
        const attributes = { role: "option", id: `${this.list.id}-${index}` };
        const option = html(
          "li",
          attributes,
          html("bdi", {}, word),
          " ",
          html("span", {}, formatNumber(count)),
        );
        option.onclick = () => {
          this.dismiss();
          change(this.view, { search: word });
        };
        return option;
      }),
    );
    this.mark(-1);
    this.fitField();
  }

  /** The field's text comes first. Words that do not fit beside it wrap to rows that are out of sight. */
  private fitField(): void {
    const { input, list, active } = this;
    // A person who is typing needs room for the next keys too.
    const spare = active < 0 ? 3 : 1;
    input.style.flexBasis = list.hidden ? "" : `${input.value.length + spare}ch`;
    const option = list.children[active] as HTMLElement | undefined;
    const top = option && option.offsetWidth <= list.clientWidth ? option.offsetTop : 0;
    // Scrolling forces a layout, which an ordinary key should not.
    if (top !== this.scrollTop) list.scrollTop = this.scrollTop = top;
  }

  private activate(index: number): void {
    // Its answer would be about the chosen word, and take the place of what was typed.
    this.chore.cancel();
    this.mark(index);
    const text = this.completions[index]?.word ?? this.typed;
    this.chosen.add(text);
    change(this.view, { search: text });
  }

  private mark(active: number): void {
    this.active = active;
    [...this.list.children].forEach((option, index) =>
      option.setAttribute("aria-selected", String(index === active)),
    );
    if (active < 0) this.input.removeAttribute("aria-activedescendant");
    else this.input.setAttribute("aria-activedescendant", `${this.list.id}-${active}`);
  }
}
