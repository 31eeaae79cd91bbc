import { runScopeHandlers, ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { isPlain, sameQuery } from "../../../worker/protocol/index.js";
import { toggleStatistics } from "../../commands/open.js";
import { statisticsOpen } from "../../state/panels.js";
import { searchField } from "../../state/results.js";
import { PanelColours } from "../colours.js";
import { button, html, icon, icons, setText } from "../dom.js";
import { guardKeys } from "../key-guard.js";
import { Comparison } from "./compare/comparison.js";
import { compareTheme } from "./compare/theme.js";
import { clearOfPanel, Frame } from "./frame.js";
import { Chart, growthTheme } from "./growth.js";
import { Overview } from "./overview.js";
import { textMarks, type Section } from "./section.js";
import { panelTheme } from "./theme.js";
import { traceTheme } from "./trace/theme.js";
import { Tracer } from "./trace/tracer.js";

/** A pause in typing. Counting would only be cancelled by the next key. */
const START_DELAY_MS = 120;

/** The side panel: three views of how the matchers compare, and what the live search does. */
class StatisticsPanel {
  private readonly dom: HTMLElement;
  private readonly frame: Frame;
  private readonly colours: PanelColours;
  private readonly overview: Overview;
  private readonly comparison: Comparison;
  private readonly tabs: { tab: HTMLElement; section: Section }[];
  private readonly page = html("div", { role: "tabpanel" });
  private readonly tabList: HTMLElement;
  private readonly heading: HTMLElement;
  private readonly footnote = html("p", { class: "cm-search-note" });
  private section: Section;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private stale = true;

  constructor(private readonly view: EditorView) {
    const { state } = view;
    this.overview = new Overview(view);
    this.section = this.comparison = new Comparison(view);
    const sections = { Compare: this.comparison, Growth: new Chart(view), Trace: new Tracer(view) };
    this.tabs = Object.entries<Section>(sections).map(([label, section]) => {
      const tab = html("button", { type: "button", role: "tab" }, state.phrase(label));
      tab.onclick = () => this.select(section);
      return { tab, section };
    });
    this.tabList = html("div", { role: "tablist" }, ...this.tabs.map(({ tab }) => tab));
    this.tabList.onkeydown = ({ key }) => this.moveTab(key);
    const title = state.phrase("Search statistics");
    this.heading = html("strong", {}, title);
    const close = button({
      name: "closeStatistics",
      label: state.phrase("Close the statistics"),
      face: icon(icons.close),
      run: () => this.close(),
    });
    this.dom = html(
      "section",
      { class: "cm-search-stats", "aria-label": title },
      html(
        "div",
        { class: "cm-search-stats-body" },
        html("div", { class: "cm-search-title" }, this.heading, this.tabList, close),
        this.page,
        this.overview.dom,
        this.footnote,
      ),
    );
    this.dom.onkeydown = (event) => {
      if (event.key === "Escape") this.close();
      else if (!runScopeHandlers(view, event, "search-panel")) return;
      event.preventDefault();
    };
    guardKeys(view, this.dom);
    this.frame = new Frame(view, this.dom);
    this.colours = new PanelColours(view, this.dom);
    this.select(this.comparison);
  }

  update(update: ViewUpdate): void {
    if (update.transactions.length === 0) return void this.comparison.update(update);
    const before = update.startState.field(searchField).search;
    const now = update.state.field(searchField).search;
    // Choosing the live matcher changes none of the figures.
    const sameText = sameQuery({ ...before.query, algorithm: now.query.algorithm }, now.query);
    if (update.docChanged || !sameText) this.comparison.clear();
    const moved = this.tabs.filter(({ section }) => section.update?.(update));
    if (
      update.docChanged ||
      now !== before ||
      moved.some(({ section }) => section === this.section)
    )
      this.stop();
    if (!this.stale && this.overview.update(update)) this.overview.start();
    this.frame.followTheme();
    this.colours.update(update);
    this.startWhenSettled(START_DELAY_MS);
  }

  destroy(): void {
    this.stop();
    const { view } = this;
    if (this.dom.contains(view.root.activeElement)) {
      // The focus goes back to the editor, unless something else has taken it by then.
      queueMicrotask(
        () => view.dom.ownerDocument.activeElement === view.dom.ownerDocument.body && view.focus(),
      );
    }
    this.colours.destroy();
    this.frame.destroy();
  }

  private close(): void {
    toggleStatistics(this.view);
  }

  private moveTab(key: string): void {
    const { tabs } = this;
    const steps = [tabs.length - 1, 1];
    if (getComputedStyle(this.tabList).direction === "rtl") steps.reverse();
    const step = { ArrowLeft: steps[0], ArrowRight: steps[1] }[key];
    if (!step) return;
    const { tab, section } =
      tabs[(tabs.findIndex((entry) => entry.section === this.section) + step) % tabs.length];
    this.select(section);
    tab.focus();
  }

  private select(chosen: Section): void {
    this.stop();
    this.section = chosen;
    for (const { tab, section } of this.tabs) {
      tab.setAttribute("aria-selected", String(section === chosen));
      tab.tabIndex = section === chosen ? 0 : -1;
      if (section === chosen) this.page.setAttribute("aria-label", tab.textContent);
    }
    this.page.replaceChildren(chosen.dom);
    setText(this.footnote, chosen.footnote);
    this.startWhenSettled(0);
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.overview.stop();
    this.section.stop();
    this.stale = true;
  }

  private startWhenSettled(delay: number): void {
    const { status, search } = this.view.state.field(searchField);
    const comparable = isPlain(search.query) && status !== "idle" && status !== "error";
    this.overview.paint();
    for (const part of [this.tabList, this.page, this.footnote]) part.hidden = !comparable;
    this.heading.hidden = comparable;
    if (status !== "done") this.stop();
    if (!this.stale || status !== "done") return;
    this.stale = false;
    this.overview.start();
    if (comparable) this.timer = setTimeout(() => this.section.start(), delay);
  }
}

/** Makes the panel when it opens and destroys it when it closes, so that a closed one costs nothing. */
const opener = ViewPlugin.define((view) => {
  let panel: StatisticsPanel | null = null;
  let isDestroyed = false;
  // It lays itself out, which is not allowed during an update.
  const open = () =>
    queueMicrotask(() => {
      if (!isDestroyed && statisticsOpen(view.state)) panel ??= new StatisticsPanel(view);
    });
  const close = () => {
    panel?.destroy();
    panel = null;
  };
  open();
  return {
    update(update) {
      if (!statisticsOpen(update.state)) close();
      else if (panel) panel.update(update);
      else open();
    },
    destroy() {
      isDestroyed = true;
      close();
    },
  };
});

export default [compareTheme, growthTheme, traceTheme, panelTheme, textMarks, clearOfPanel, opener];
