import type { Transaction } from "@codemirror/state";
import {
  runScopeHandlers,
  showPanel,
  type EditorView,
  type Panel,
  type ViewUpdate,
} from "@codemirror/view";
import { activeEditor } from "../../commands/group.js";
import { groupOf } from "../../groups/link.js";
import { toggleResults } from "../../commands/open.js";
import { listField, listOpen } from "../../state/panels.js";
import { isNewSearch } from "../../state/query.js";
import { getSearchResults, searchField } from "../../state/results.js";
import { hostSettings } from "../../state/stock-config.js";
import { PanelColours } from "../colours.js";
import { guardKeys } from "../key-guard.js";
import { html } from "../dom.js";
import { List } from "./list.js";
import { isEditor, membersOf, whatToList, type Listed } from "./listed.js";
import { linesPhrase } from "./row.js";
import { Source } from "./source.js";
import { resultsTheme } from "./theme.js";
import { Toolbar } from "./toolbar.js";

/** The list starts at about a third of the room that the text had, or in a group a quarter of the window, within these. */
const HEIGHT = { least: 100, most: 260 };
/** A group's editors are all told of a query before they are listed, which no key should wait for. */
const GROUP_DELAY_MS = 120;

/** The list of results, and keeping it up with the editors. */
class ResultsPanel implements Panel {
  readonly dom: HTMLElement;
  private readonly toolbar: Toolbar;
  private readonly list: List;
  private readonly colours: PanelColours;
  private readonly observer =
    typeof ResizeObserver === "function"
      ? new ResizeObserver(() => this.list.scroller.measure())
      : null;
  /** The members, texts, searches and names that the list was made from. Null while it has to be made anew. */
  private listed: unknown[] | null = null;
  /** The list starts from its top again. */
  private isNew = true;
  /** A selection has been set, and the list has yet to go there. */
  private hasMoved = true;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isDestroyed = false;

  constructor(
    private readonly view: EditorView,
    readonly top: boolean,
  ) {
    const { state } = view;
    this.toolbar = new Toolbar(
      view,
      () => this.whatToList(),
      () => {
        this.restart();
        this.refresh();
      },
    );
    this.list = new List(
      view,
      ({ lines = 0 }) => this.toolbar.show(linesPhrase(view.state, lines), lines > 0),
      (message) => this.showNoRows(message),
    );
    this.dom = html(
      "section",
      { class: "cm-search-results", "aria-label": state.phrase("Search results") },
      this.toolbar.dom,
      this.list.scroller.dom,
    );
    this.dom.onkeydown = (event) => {
      if (event.key === "Escape") toggleResults(view);
      else if (event.defaultPrevented || !runScopeHandlers(view, event, "search-panel")) return;
      event.preventDefault();
    };
    guardKeys(view, this.dom);
    this.colours = new PanelColours(view, this.dom);
    groupOf(state)?.use((group) => {
      if (this.isDestroyed) return;
      group.listen(this.refresh);
      group.followers.add(this.follow);
    });
  }

  mount(): void {
    const { view } = this;
    const { dom } = this.list.scroller;
    view.requestMeasure({
      read: () =>
        groupOf(view.state)
          ? view.dom.ownerDocument.documentElement.clientHeight / 4
          : (view.scrollDOM.offsetHeight + dom.offsetHeight) / 3,
      write: (height) => {
        dom.style.height = `${Math.round(Math.max(Math.min(height, HEIGHT.most), HEIGHT.least))}px`;
        this.uncoverMatch();
      },
    });
    this.observer?.observe(dom);
    queueMicrotask(() => {
      this.list.scroller.measure();
      this.refresh();
    });
  }

  update(update: ViewUpdate): void {
    const { startState, state, changes, transactions } = update;
    this.colours.update(update);
    const now = state.field(searchField, false);
    if (!now || transactions.length === 0) return;
    if (isNewSearch(startState.field(searchField).search, now.search, changes)) this.restart();
    transactions.forEach(this.follow);
    queueMicrotask(this.refresh);
  }

  destroy(): void {
    const { view } = this;
    this.isDestroyed = true;
    clearTimeout(this.timer);
    this.observer?.disconnect();
    this.colours.destroy();
    this.list.setSource(null, null);
    const group = groupOf(view.state)?.coordinator;
    group?.listeners.delete(this.refresh);
    group?.followers.delete(this.follow);
    if (this.dom.contains(view.root.activeElement))
      queueMicrotask(() => activeEditor(view).focus());
  }

  private readonly follow = (tr: Transaction): void => void (this.hasMoved ||= !!tr.selection);

  /** The list has taken room from the text, which may have had the selected match. */
  private uncoverMatch(): void {
    const { view } = this;
    const { scrollDOM } = view;
    const read = () => {
      const { bottom } = view.lineBlockAt(view.state.selection.main.head);
      const below = view.documentTop + bottom - scrollDOM.getBoundingClientRect().bottom;
      const wasInSight = below > 0 && below <= this.dom.offsetHeight;
      return wasInSight && getSearchResults(view.state).current
        ? below + view.defaultLineHeight
        : 0;
    };
    view.requestMeasure({
      read,
      write: (distance) => distance && (scrollDOM.scrollTop += distance),
    });
  }

  private whatToList(): Listed[] {
    return whatToList(this.view, this.toolbar.filter.invert);
  }

  private restart(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.listed = null;
    this.isNew = true;
    this.list.setSource(null, null);
  }

  private showNoRows(reason: string): void {
    this.list.setSource(null, null);
    this.list.clear();
    this.toolbar.show(reason, false);
  }

  private readonly refresh = (): void => {
    const { view } = this;
    if (this.isDestroyed) return;
    const group = groupOf(view.state)?.coordinator;
    const { status, error } = group?.results ?? getSearchResults(view.state);
    if (status === "searching") return;
    if (status !== "done") {
      this.restart();
      return this.showNoRows(error ?? view.state.phrase("No query"));
    }
    if (!group) return this.relist();
    this.timer ??= setTimeout(
      () => {
        this.timer = undefined;
        if (group.results.status === "done") this.relist();
      },
      this.listed ? 0 : GROUP_DELAY_MS,
    );
  };

  private relist(): void {
    const { view, list, listed } = this;
    const all = this.whatToList();
    const basis = [
      membersOf(view)?.shared.searchVersion,
      ...all.flatMap((one) => [
        one,
        one.state.doc,
        one.state.field(searchField, false)?.search,
        isEditor(one) && one.contentDOM.getAttribute("aria-label"),
      ]),
    ];
    const isSame =
      listed?.length === basis.length && basis.every((part, index) => part === listed[index]);
    if (!isSame) {
      this.listed = basis;
      list.setSource(
        new Source(view, all, this.toolbar.filter, () => list.scroller.columns),
        this.isNew ? 0 : null,
      );
      this.hasMoved ||= this.isNew;
      this.isNew = false;
    }
    const active = activeEditor(view);
    const { from } = active.state.selection.main;
    const isAtMatch =
      getSearchResults(active.state).current !== null && !this.toolbar.filter.invert;
    const wasSent = list.sentTo.get(active) === from && list.sentTo.delete(active);
    if (isAtMatch && this.hasMoved && !wasSent) list.follow(active, from);
    else if (!isSame) list.updateMark(active, from);
    // That a selection is a match may only be known later.
    this.hasMoved &&= !isAtMatch;
  }
}

const [atBottom, atTop] = [false, true].map(
  (top) => (view: EditorView) => new ResultsPanel(view, top),
);

export default [
  resultsTheme,
  showPanel.compute([listField, searchField, hostSettings], (state) => {
    if (!listOpen(state)) return null;
    return state.facet(hostSettings).top ? atTop : atBottom;
  }),
];
