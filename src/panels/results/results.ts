import type { Transaction } from "@codemirror/state";
import {
  runScopeHandlers,
  showPanel,
  type EditorView,
  type Panel,
  type ViewUpdate,
} from "@codemirror/view";
import { activeEditor } from "../../commands/command.js";
import { listMade, toggleResults } from "../../commands/open.js";
import { isPreviewing, templateOf } from "../../commands/replacing/template.js";
import { groupOf, type Group } from "../../groups/group.js";
import { barField, listField, listOpen } from "../../state/panels.js";
import { getSearchResults, isNewSearch, searchField } from "../../state/results.js";
import { hostSettings } from "../../state/stock-config.js";
import { PanelColours } from "../colours.js";
import { html } from "../dom.js";
import { guardKeys } from "../key-guard.js";
import { handleKey } from "./keys.js";
import { List } from "./list.js";
import { isEditor, membersOf, whatToList, type Listed } from "./listed.js";
import { linesPhrase } from "./row.js";
import { ROW_HEIGHT } from "./scroller.js";
import { Source } from "./source.js";
import { resultsTheme } from "./theme.js";
import { Toolbar } from "./toolbar.js";

/** The list starts at about a third of the room that the text had, or in a group a quarter of the window, within these. */
const HEIGHT = { least: 100, most: 260 };
/** The text keeps this many lines, unless that would leave the list less than two rows. */
const LEAST_LINES = 3;
const LEAST_HEIGHT = 2 * ROW_HEIGHT + 2;
/** A group's editors are all told of a query before they are listed, which no key should wait for. */
const GROUP_DELAY_MS = 120;

/** The list of results, and keeping it up with the editors. */
class ResultsPanel implements Panel {
  readonly dom: HTMLElement;
  private readonly toolbar: Toolbar;
  private readonly list: List;
  private readonly colours: PanelColours;
  private readonly observer =
    typeof ResizeObserver === "function" ? new ResizeObserver(() => this.resized()) : null;
  /** The members, texts, searches and names that the list was made from. Null while it has to be made anew. */
  private listed: unknown[] | null = null;
  /** A selection has been set, and the list has yet to go there. */
  private hasMoved = true;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isDestroyed = false;
  /** Kept, since the editor may have lost its configuration by the time that this is destroyed. */
  private readonly group: Group | undefined;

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
    this.list.scroller.dom.onkeydown = (event) => {
      if (handleKey(this.list, this.toolbar, event)) event.preventDefault();
    };
    this.dom.onkeydown = (event) => {
      if (event.key === "Escape") toggleResults(view);
      else if (event.defaultPrevented || !runScopeHandlers(view, event, "search-panel")) return;
      event.preventDefault();
    };
    guardKeys(view, this.dom);
    this.colours = new PanelColours(view, this.dom);
    this.group = groupOf(state);
    this.group?.listen(this.refresh);
    this.group?.followers.add(this.follow);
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
    for (const part of [dom, view.scrollDOM]) this.observer?.observe(part);
    queueMicrotask(() => {
      this.list.scroller.measure();
      this.refresh();
    });
  }

  update(update: ViewUpdate): void {
    const { state, transactions } = update;
    this.colours.update(update);
    if (!state.field(searchField, false) || transactions.length === 0) return;
    if (isNewSearch(update)) this.restart();
    transactions.forEach(this.follow);
    const [before, now] = [update.startState, state].map((one) => JSON.stringify(templateOf(one)));
    if (before !== now && isPreviewing(state)) this.list.redraw();
    queueMicrotask(this.refresh);
  }

  destroy(): void {
    const { view } = this;
    this.isDestroyed = true;
    clearTimeout(this.timer);
    this.observer?.disconnect();
    this.colours.destroy();
    this.list.restart();
    this.group?.listeners.delete(this.refresh);
    this.group?.followers.delete(this.follow);
    if (this.dom.contains(view.root.activeElement))
      queueMicrotask(() => activeEditor(view).focus());
  }

  focus(): void {
    this.list.scroller.dom.focus();
  }

  private readonly follow = (tr: Transaction): void => {
    if (tr.selection) this.hasMoved = this.list.sent.size === 0;
    if (tr.docChanged) this.list.edited(tr);
  };

  /** In a low editor, as on a phone with its keyboard up, the list gives up rows so that some text shows. */
  private resized(): void {
    const { view, list } = this;
    const { scrollDOM } = view;
    const { dom } = list.scroller;
    list.scroller.measure();
    const read = () => {
      const wanted = Math.min(LEAST_LINES * view.defaultLineHeight, view.contentHeight);
      const lack = Math.ceil(wanted - scrollDOM.offsetHeight);
      return (
        lack > 1 &&
        dom.offsetHeight > LEAST_HEIGHT &&
        Math.max(dom.offsetHeight - lack, LEAST_HEIGHT)
      );
    };
    const write = (height: number | false) => {
      if (!height) return;
      dom.style.height = `${height}px`;
      this.uncoverMatch();
    };
    view.requestMeasure({ read, write });
  }

  /** The list has taken room from the text, which may have had the selected match. */
  private uncoverMatch(): void {
    const { view } = this;
    const { scrollDOM } = view;
    const read = () => {
      const { top, bottom } = view.lineBlockAt(view.state.selection.main.head);
      const box = scrollDOM.getBoundingClientRect();
      const below = view.documentTop + bottom - box.bottom;
      const wasInSight = below > 0 && below <= this.dom.offsetHeight;
      // A step can land before the count, and so before `current` is known.
      const mayBeMatch = !view.state.selection.main.empty || getSearchResults(view.state).current;
      return wasInSight && mayBeMatch
        ? Math.min(below + view.defaultLineHeight, Math.max(view.documentTop + top - box.top, 0))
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
    this.hasMoved = true;
    this.list.restart();
  }

  private showNoRows(reason: string): void {
    this.list.clear();
    this.toolbar.show(reason, false);
  }

  private readonly refresh = (): void => {
    const { view, group } = this;
    if (this.isDestroyed) return;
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
      isPreviewing(view.state),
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
      const columns = () => list.scroller.columns;
      list.setSource((last) => new Source(view, all, this.toolbar.filter, columns, last));
    }
    const active = activeEditor(view);
    const { from } = active.state.selection.main;
    const isAtMatch =
      getSearchResults(active.state).current !== null && !this.toolbar.filter.invert;
    if (isAtMatch && this.hasMoved) list.follow(active, from);
    // That a selection is a match may only be known later.
    this.hasMoved &&= !isAtMatch;
  }
}

const [atBottom, atTop] = [false, true].map((top) => (view: EditorView) => {
  const panel = new ResultsPanel(view, top);
  listMade(view, panel);
  return panel;
});

export default [
  resultsTheme,
  showPanel.compute([listField, barField, hostSettings], (state) => {
    if (!listOpen(state)) return null;
    return state.facet(hostSettings).top ? atTop : atBottom;
  }),
];
