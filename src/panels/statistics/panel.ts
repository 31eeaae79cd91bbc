import { runScopeHandlers, ViewPlugin, type EditorView, type ViewUpdate } from "@codemirror/view";
import { isPlain, sameQuery, type Query } from "../../../worker/protocol/index.js";
import { dispatch } from "../../client/dispatch.js";
import { toggleStatistics } from "../../commands/open.js";
import { groupOf } from "../../groups/group.js";
import { formatNumber } from "../../state/format.js";
import {
  getStatisticsView,
  setStatisticsView,
  statisticsOpen,
  type StatisticsView,
} from "../../state/panels.js";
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
import { Snapshot } from "./snapshot.js";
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
  private readonly tabs: { name: StatisticsView["tab"]; tab: HTMLElement; section: Section }[];
  private readonly snapshot: Snapshot;
  /** Says which text the figures are for, where that is not simply the editor's. */
  private readonly covered = html("span");
  private readonly again: HTMLElement;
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
    const snapshot = (this.snapshot = new Snapshot(view, () => this.measureAgain()));
    this.section = this.comparison = new Comparison(view, snapshot);
    const sections = [
      ["compare", "Compare", this.comparison],
      ["growth", "Growth", new Chart(view, snapshot)],
      ["trace", "Trace", new Tracer(view, snapshot)],
    ] as const;
    this.tabs = sections.map(([name, label, section]) => {
      const tab = html("button", { type: "button", role: "tab" }, state.phrase(label));
      tab.onclick = () => dispatch(view, () => ({ effects: setStatisticsView.of({ tab: name }) }));
      return { name, tab, section };
    });
    this.again = button({
      name: "measureAgain",
      label: state.phrase("Measure again"),
      run: () => this.measureAgain(),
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
        html("p", { class: "cm-search-covered" }, this.covered, this.again),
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
    this.clear();
    this.select();
    if (state.field(searchField).status === "done") this.overview.start();
  }

  update(update: ViewUpdate): void {
    if (update.transactions.length === 0) return void this.comparison.update(update);
    const [before, now] = [update.startState, update.state].map((state) =>
      state.field(searchField),
    );
    // Choosing the live matcher changes none of the figures, and nor do the ranges to search in.
    const measured = (query: Query) => ({ ...query, algorithm: "auto" as const, within: null });
    const isNewQuery = !sameQuery(measured(before.search.query), measured(now.search.query));
    if (isNewQuery) this.snapshot.renew();
    if (this.snapshot.follow(update) || isNewQuery) this.clear();
    const moved = this.tabs.filter(({ section }) => section.update?.(update));
    const isDropped = now.search !== before.search && !this.snapshot.state;
    if (isDropped || moved.some(({ section }) => section === this.section)) this.stop();
    if (update.docChanged || now.search !== before.search) this.overview.clear();
    const isAnswered = before.status !== "done" || now.search !== before.search;
    if (now.status === "done" && (isAnswered || this.overview.update(update)))
      this.overview.start();
    this.frame.update(update);
    this.colours.update(update);
    if (getStatisticsView(update.state).tab !== getStatisticsView(update.startState).tab)
      this.select();
    else this.startWhenSettled(START_DELAY_MS);
  }

  destroy(): void {
    this.stop();
    this.overview.stop();
    this.snapshot.destroy();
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
    const { tab } =
      tabs[(tabs.findIndex((entry) => entry.section === this.section) + step) % tabs.length];
    tab.click();
    tab.focus();
  }

  private measureAgain(): void {
    this.snapshot.renew();
    this.clear();
    this.startWhenSettled(0);
  }

  private clear(): void {
    this.stop();
    for (const { section } of this.tabs) section.clear?.();
  }

  private select(): void {
    const { tab: wanted } = getStatisticsView(this.view.state);
    this.stop();
    const chosen = (this.section =
      this.tabs.find(({ name }) => name === wanted)?.section ?? this.section);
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
    this.section.stop();
    this.stale = true;
  }

  private startWhenSettled(delay: number): void {
    const { status, search } = this.view.state.field(searchField);
    const comparable = isPlain(search.query) && status !== "idle" && status !== "error";
    this.overview.paint();
    for (const part of [this.tabList, this.page, this.footnote]) part.hidden = !comparable;
    this.heading.hidden = comparable;
    setText(this.covered, comparable ? this.describeText() : "");
    this.again.hidden = !comparable || !this.snapshot.state;
    const isReady = comparable && (status === "done" || this.snapshot.state !== null);
    if (!isReady) this.stop();
    if (!this.stale || !isReady) return;
    this.stale = false;
    this.timer = setTimeout(() => this.section.start(), delay);
  }

  private describeText(): string {
    const { view, snapshot } = this;
    const { state } = view;
    const members = groupOf(state)?.members;
    const member = members?.byView.get(view);
    const time = snapshot.state && snapshot.takenAt.toLocaleTimeString();
    const lines = formatNumber(snapshot.state?.doc.lines ?? 0);
    return [
      member && state.phrase("These figures are for “$” alone.", members?.labelOf(member)),
      time &&
        state.phrase(
          "The text keeps changing, so this is a snapshot: $1 lines, at $2.",
          lines,
          time,
        ),
    ]
      .filter(Boolean)
      .join(" ");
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
