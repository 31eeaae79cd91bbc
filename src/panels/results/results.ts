import {
  runScopeHandlers,
  showPanel,
  type EditorView,
  type Panel,
  type ViewUpdate,
} from "@codemirror/view";
import { listMade, toggleResults } from "../../commands/open.js";
import { groupOf } from "../../groups/group.js";
import { barField, listField, listOpen } from "../../state/panels.js";
import { getSearchResults } from "../../state/results.js";
import { hostSettings } from "../../state/stock-config.js";
import { PanelColours } from "../colours.js";
import { html } from "../dom.js";
import { guardKeys } from "../key-guard.js";
import { Contents } from "./contents.js";
import { ROW_HEIGHT } from "./scroller.js";
import { resultsTheme } from "./theme.js";

/** The list starts at about a third of the room that the text had, or in a group a quarter of the window, within these. */
const HEIGHT = { least: 100, most: 260 };
/** The text keeps this many lines, unless that would leave the list less than two rows. */
const LEAST_LINES = 4;
const LEAST_HEIGHT = 2 * ROW_HEIGHT;

/** The list's place in one editor, and how much room it takes there. */
class ResultsPanel implements Panel {
  readonly dom: HTMLElement;
  private readonly contents: Contents;
  private readonly colours: PanelColours;
  private readonly observer =
    typeof ResizeObserver === "function" ? new ResizeObserver(() => this.resized()) : null;

  constructor(
    private readonly view: EditorView,
    readonly top: boolean,
  ) {
    this.dom = html("section", {
      class: "cm-search-results",
      "aria-label": view.state.phrase("Search results"),
    });
    this.contents = Contents.for(view);
    this.contents.enter(this.dom, view);
    this.dom.onkeydown = (event) => {
      if (event.key === "Escape") toggleResults(view);
      else if (event.defaultPrevented || !runScopeHandlers(view, event, "search-panel")) return;
      event.preventDefault();
    };
    guardKeys(view, this.dom);
    this.colours = new PanelColours(view, this.dom);
  }

  mount(): void {
    const { view } = this;
    const { dom } = this.contents.list.scroller;
    view.requestMeasure({
      read: () =>
        groupOf(view.state)
          ? view.dom.ownerDocument.documentElement.clientHeight / 4
          : (view.scrollDOM.offsetHeight + dom.offsetHeight) / 3,
      write: (height) => {
        dom.style.height ||= `${Math.round(Math.max(Math.min(height, HEIGHT.most), HEIGHT.least))}px`;
        this.uncoverMatch();
      },
    });
    for (const part of [dom, view.scrollDOM]) this.observer?.observe(part);
  }

  update(update: ViewUpdate): void {
    this.colours.update(update);
    this.contents.update(update);
  }

  destroy(): void {
    this.observer?.disconnect();
    this.colours.destroy();
    this.contents.leave(this.dom);
  }

  focus(): void {
    this.contents.list.scroller.dom.focus();
  }

  /** In a low editor, as on a phone with its keyboard up, the list gives up rows so that some text shows. */
  private resized(): void {
    const { view } = this;
    const { list } = this.contents;
    const { scrollDOM } = view;
    const { dom } = list.scroller;
    list.scroller.measure();
    const read = () => {
      const wanted = Math.min(
        LEAST_LINES * view.defaultLineHeight + view.documentPadding.top,
        Math.floor(view.contentHeight),
      );
      const lack = Math.ceil(wanted - scrollDOM.offsetHeight);
      return (
        lack > 0 &&
        dom.clientHeight > LEAST_HEIGHT &&
        Math.max(dom.clientHeight - lack, LEAST_HEIGHT)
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
