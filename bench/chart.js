const ROW = 15;
const LEFT = 244;
const WIDTH = 800;
const TICKS = [0.1, 1, 10, 100, 1000, 10_000];
// RegExp is a ring, because Monaco often takes the very same time.
const SERIES = {
  monaco: ["Monaco", 'r="3.5" fill="#2f81f7"'],
  regexp: ["RegExp", 'r="5.5" fill="none" stroke="#2da44e" stroke-width="1.5"'],
  stock: ["Stock cursor", 'r="3.5" fill="#e08a00"'],
};

const x = (ratio) =>
  (LEFT + ((WIDTH - LEFT - 30) * Math.log10(10 * Math.max(ratio, 0.1))) / 5).toFixed(1);
const text = (left, top, anchor, words) =>
  `<text x="${left}" y="${top}" text-anchor="${anchor}">${words}</text>`;
const dot = (left, top, look) => `<circle cx="${left}" cy="${top}" ${look}/>`;

/** For each row, how many times as long as this package each peer takes. */
export function chartOf(rows) {
  const bottom = 62 + ROW * rows.length;
  const parts = [
    `<rect width="100%" height="100%" fill="#fff"/>`,
    text(LEFT, 20, "start", "Time from a new query to its total, as a multiple of this package's"),
    ...Object.values(SERIES).flatMap(([name, look], index) => [
      dot(LEFT + 4 + 110 * index, 38, look),
      text(LEFT + 14 + 110 * index, 42, "start", name),
    ]),
    ...TICKS.flatMap((tick) => [
      `<path d="M${x(tick)} 54V${bottom}" stroke="${tick === 1 ? "#333" : "#ddd"}"/>`,
      text(x(tick), bottom + 16, "middle", `${tick.toLocaleString("en-US")}×`),
    ]),
    ...rows.flatMap(({ name, results }, index) => {
      const top = 64 + ROW * index;
      const dots = Object.entries(SERIES).map(([key, [, look]]) =>
        dot(x(results[key].ms / results.ours.ms), top, look),
      );
      return [text(LEFT - 10, top + 4, "end", name), ...dots];
    }),
  ];
  const size = `width="${WIDTH}" height="${bottom + 28}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} font-family="sans-serif" font-size="12" fill="#333">\n${parts.join("\n")}\n</svg>\n`;
}
