import { EditorView } from "@codemirror/view";
import { matcherById } from "../../../worker/matchers/describe.js";
import type { Growth } from "../../../worker/protocol/index.js";
import { seriesColour } from "../../view/theme.js";
import { html, svg } from "../dom.js";
import { tint } from "../theme.js";
import { formatBytes, formatRough } from "./format.js";
import { Section, type Translator } from "./section.js";
import { MUTED } from "./theme.js";

const WIDTH = 360;
const HEIGHT = 250;
const PLOT = { left: 38, right: WIDTH - 10, top: 10, bottom: HEIGHT - 36 };
/** Several matchers do the very same work, and a dash lets the line beneath show through. */
const DASHES = ["none", "6 4", "2 4"];

function stroke(index: number) {
  return { stroke: seriesColour(index), "stroke-dasharray": DASHES[index % DASHES.length] };
}

/** Round values, 1, 2 or 5 times a power of ten, that take in `least` and `most`. */
function logTicks(least: number, most: number): number[] {
  const all = [-3, -2, -1, 0, 1, 2, 3].flatMap((power) =>
    [1, 2, 5].map((digit) => digit * 10 ** power),
  );
  const first = Math.max(
    all.findLastIndex((tick) => tick <= least),
    0,
  );
  return all.slice(
    first,
    Math.max(
      all.findIndex((tick) => tick >= most),
      first + 1,
    ) + 1,
  );
}

function plot({ lengths, series }: Growth, label: string, phrase: Translator): SVGElement {
  const axis = phrase("Length of the query's prefix, in bytes");
  const values = series.flatMap(({ workPerByte }) => workPerByte).filter((value) => value > 0);
  const ticks = logTicks(Math.min(...values, 1), Math.max(...values, 1));
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  const span = lengths[lengths.length - 1] - lengths[0];
  const x = (length: number) =>
    PLOT.left + (PLOT.right - PLOT.left) * (span ? (length - lengths[0]) / span : 0.5);
  const y = (work: number) =>
    PLOT.bottom -
    ((PLOT.bottom - PLOT.top) * Math.log(Math.max(work, low) / low)) / Math.log(high / low);
  const everyNth = Math.ceil(lengths.length / 8);
  return svg(
    "svg",
    {
      viewBox: `0 0 ${WIDTH} ${HEIGHT}`,
      role: "img",
      "aria-label": label,
      class: "cm-search-chart",
    },
    ...ticks.flatMap((tick) => [
      svg("line", { x1: PLOT.left, x2: PLOT.right, y1: y(tick), y2: y(tick) }),
      svg("text", { x: PLOT.left - 6, y: y(tick) + 4, "text-anchor": "end" }, formatRough(tick)),
    ]),
    ...lengths
      .filter((_, index) => (lengths.length - 1 - index) % everyNth === 0)
      .map((length) =>
        svg("text", { x: x(length), y: PLOT.bottom + 15, "text-anchor": "middle" }, String(length)),
      ),
    svg("text", { x: (PLOT.left + PLOT.right) / 2, y: HEIGHT - 3, "text-anchor": "middle" }, axis),
    ...series.map(({ algorithm, workPerByte }, index) => {
      const points = workPerByte.map((work, point) => `${x(lengths[point])},${y(work)}`);
      // A lone point is drawn as a line of no length, which its round cap makes a dot.
      const attributes = {
        points: [points[0], ...points].join(" "),
        "data-series": algorithm,
        ...stroke(index),
      };
      return svg("polyline", attributes, svg("title", {}, phrase(matcherById(algorithm).name)));
    }),
  );
}

function legend({ series }: Growth, chart: SVGElement, phrase: Translator): HTMLElement {
  const entries = series.map(({ algorithm, workPerByte }, index) => {
    const work = workPerByte[workPerByte.length - 1];
    const sample = svg(
      "svg",
      { viewBox: "0 0 24 8", "aria-hidden": "true" },
      svg("polyline", { points: "1,4 23,4", ...stroke(index) }),
    );
    const item = html(
      "li",
      {},
      sample,
      html("span", {}, phrase(matcherById(algorithm).name)),
      formatRough(work),
    );
    const line = chart.querySelector(`[data-series="${algorithm}"]`);
    item.onpointerenter = () => line?.classList.add("cm-search-chosen");
    item.onpointerleave = () => line?.classList.remove("cm-search-chosen");
    return { work, item };
  });
  const items = entries.sort((a, b) => b.work - a.work).map(({ item }) => item);
  return html("ul", { class: "cm-search-series" }, ...items);
}

/** Work per byte as the pattern grows. */
export class Chart extends Section {
  readonly dom = html("div", { class: "cm-search-growth" });

  override clear(): void {
    this.dom.replaceChildren(html("p", { class: "cm-search-note" }, this.phrase("Counting…")));
  }

  start(): void {
    this.ask<"measureGrowth">({
      name: "measureGrowth",
      args: () => undefined,
      done: (growth) => {
        const title = this.phrase("Work per text byte as the query grows");
        const chart = plot(growth, title, this.phrase);
        const note = this.phrase(
          "Comparisons and lookups for each byte, on a logarithmic scale, counted over the first $ of folded text. Below 1, a matcher is skipping.",
          formatBytes(growth.textBytes),
        );
        this.dom.replaceChildren(
          html("strong", {}, title),
          chart,
          legend(growth, chart, this.phrase),
          html("p", { class: "cm-search-note" }, note),
        );
      },
      failed: (refusal) => refusal && this.dom.replaceChildren(html("p", {}, refusal.message)),
    });
  }
}

export const growthTheme = EditorView.baseTheme({
  ".cm-search-growth": {
    paddingTop: "10px",
    "& polyline": { fill: "none", strokeWidth: 2, strokeLinecap: "round", strokeLinejoin: "round" },
  },
  ".cm-search-chart": {
    display: "block",
    maxWidth: "520px",
    margin: "6px 0",
    "& line": { stroke: tint(12) },
    "& text": { fill: MUTED, fontSize: "11px" },
    "&:has(.cm-search-chosen) polyline:not(.cm-search-chosen)": { opacity: 0.2 },
  },
  ".cm-search-series": {
    maxWidth: "520px",
    margin: 0,
    padding: 0,
    "& li": { display: "flex", alignItems: "center", gap: "8px", padding: "1px 0" },
    "& svg": { width: "24px" },
    "& span": { flex: 1 },
  },
});
