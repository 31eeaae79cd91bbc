// The headline as an SVG: milliseconds from a key to its total, against the document's size.
import { rough, sizeLabel } from "./report.js";

interface Point {
  median: number;
  /** The 90th percentile. */
  slow: number;
}

export interface Column {
  megabytes: number;
  ours: Point;
  monaco: Point;
}

const WIDTH = 760;
const HEIGHT = 420;
const PLOT = { left: 72, right: 620, top: 96, bottom: 360 };
/** Keeps the first and last points off the plot's edges. */
const INSET = 28;
const LABEL_HEIGHT = 18;
const SERIES = [
  { key: "monaco", name: "Monaco", colour: "#b4570b" },
  { key: "ours", name: "This package", colour: "#0b62d6" },
] as const;
const INK = 'fill="#1f2328"';
const MUTED = 'fill="#59636e"';

const round = (value: number) => value.toFixed(1);
const text = (x: number, y: number, look: string, words: string) =>
  `<text x="${round(x)}" y="${round(y)}" ${look}>${words}</text>`;

/** Round values from 0 to at least `most`, in five steps or fewer. */
function ticksUpTo(most: number): number[] {
  const power = 10 ** Math.floor(Math.log10(most / 5));
  const step = power * ([1, 2, 5].find((factor) => 5 * factor * power >= most) ?? 10);
  return Array.from({ length: Math.ceil(most / step) + 1 }, (_, index) => index * step);
}

/** The columns are in order of size, and there are at least two. */
export function chartOf(columns: Column[]): string {
  const [first, last] = [columns[0], columns[columns.length - 1]];
  const ticks = ticksUpTo(Math.max(...columns.flatMap((c) => [c.ours.slow, c.monaco.slow])));
  const xOf = ({ megabytes }: Column) =>
    PLOT.left +
    INSET +
    ((PLOT.right - PLOT.left - 2 * INSET) * Math.log(megabytes / first.megabytes)) /
      Math.log(last.megabytes / first.megabytes);
  const yOf = (ms: number) => PLOT.bottom - ((PLOT.bottom - PLOT.top) * ms) / Math.max(...ticks);

  const grid = ticks.flatMap((tick) => [
    `<path d="M${PLOT.left} ${round(yOf(tick))}H${PLOT.right - INSET}" stroke="${tick ? "#e6e9ed" : "#818b98"}"/>`,
    text(PLOT.left - 10, yOf(tick) + 4, `text-anchor="end" ${MUTED}`, `${rough(tick)} ms`),
  ]);
  const sizes = columns.map((column) =>
    text(xOf(column), PLOT.bottom + 22, `text-anchor="middle" ${INK}`, sizeLabel(column.megabytes)),
  );
  const series = SERIES.flatMap(({ key, name, colour }, index) => {
    const through = (figure: keyof Point) =>
      columns.map((column) => `${round(xOf(column))},${round(yOf(column[key][figure]))}`);
    const band = [...through("median"), ...through("slow").reverse()];
    // Two labels that would overlap move apart.
    const y = yOf(last[key].median);
    const gap = y - yOf(last[SERIES[1 - index].key].median) || index - 0.5;
    const labelY = y + (Math.sign(gap) * Math.max(0, LABEL_HEIGHT - Math.abs(gap))) / 2;
    return [
      `<polygon points="${band.join(" ")}" fill="${colour}" opacity="0.1"/>`,
      `<polyline points="${through("median").join(" ")}" fill="none" stroke="${colour}" stroke-width="2.5" stroke-linejoin="round"/>`,
      ...columns.map(
        (column) =>
          `<circle cx="${round(xOf(column))}" cy="${round(yOf(column[key].median))}" r="4.5" fill="${colour}" stroke="#fff" stroke-width="1.5"/>`,
      ),
      text(
        xOf(last) + 12,
        labelY + 4,
        `fill="${colour}"`,
        `<tspan font-weight="600">${rough(last[key].median)} ms</tspan> ${name}`,
      ),
    ];
  });

  const title = "From a key to its total";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" font-family="system-ui, sans-serif" font-size="13">`,
    `<title>${title}</title>`,
    `<rect width="100%" height="100%" rx="8" fill="#fff"/>`,
    text(24, 38, `font-size="18" font-weight="600" ${INK}`, title),
    text(
      24,
      60,
      MUTED,
      "Lines are medians, and shading reaches the 90th percentile. Lower is better.",
    ),
    ...grid,
    ...sizes,
    text(
      (PLOT.left + PLOT.right) / 2,
      HEIGHT - 16,
      `text-anchor="middle" ${MUTED}`,
      "Size of the source code, on a logarithmic scale",
    ),
    ...series,
    "</svg>\n",
  ].join("\n");
}
