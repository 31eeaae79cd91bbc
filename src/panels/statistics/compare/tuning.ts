import type { TimedScan } from "../../../../worker/protocol/index.js";
import { formatNumber } from "../../../state/format.js";
import { html, setText } from "../../dom.js";
import { formatMilliseconds, showFigure } from "../format.js";
import type { Translator } from "../section.js";
import { time } from "./columns.js";
import type { Row } from "./row.js";
import type { MatcherRows } from "./table.js";
import { TIE_RATIO, type Leaders } from "./verdict.js";

const formatGain = (gain: number) => `${formatNumber(gain, 2)}×`;

/** A kernel's time beside that of a row in the table of matchers. */
class KernelLine {
  readonly dom: HTMLElement;
  private readonly name = html("th", { scope: "row" });
  private readonly plain = html("td");
  private readonly tuned = html("td");
  private readonly gain = html("td");

  constructor(id: string) {
    this.dom = html("tr", { "data-kernel": id }, this.name, this.plain, this.tuned, this.gain);
  }

  show(name: string, scan: TimedScan | null, row: Row | undefined): void {
    const plainMs = row?.shown ? time.of(row.shown) : null;
    const tunedMs = scan?.path.runtime === "WebAssembly" ? scan.scanMs : null;
    const gain = plainMs !== null && tunedMs !== null ? plainMs / tunedMs : null;
    const isEstimate = row?.isEstimated(time);
    setText(this.name, (this.name.title = name));
    showFigure(this.plain, plainMs, formatMilliseconds, isEstimate);
    showFigure(this.tuned, tunedMs, formatMilliseconds);
    showFigure(this.gain, gain, formatGain, isEstimate);
    this.gain.classList.toggle("cm-search-gain", gain !== null && gain >= TIE_RATIO);
  }
}

/** What the kernels gain over plain TypeScript. It has no bars, to keep it apart from the matchers' race. */
export class Tuning {
  readonly dom: HTMLElement;
  private readonly pair: KernelLine[];
  private readonly automatic = new KernelLine("auto");
  private readonly note = html("p", { class: "cm-search-note" });

  constructor(
    private readonly phrase: Translator,
    private readonly rows: MatcherRows,
  ) {
    this.pair = rows.pair.map(({ matcher }) => new KernelLine(matcher.id));
    const title = phrase("What WebAssembly and SIMD add");
    const headers = ["Kernel", "Plain", "Tuned", "Gain"].map((label) =>
      html("th", { scope: "col" }, phrase(label)),
    );
    const table = html(
      "table",
      { class: "cm-search-timings" },
      html("caption", {}, title),
      html("thead", {}, html("tr", {}, ...headers)),
      html("tbody", {}, ...[...this.pair, this.automatic].map(({ dom }) => dom)),
    );
    this.dom = html("div", { class: "cm-search-tuning" }, table, this.note);
  }

  paint(leaders: Leaders | null, automatic: TimedScan | null): void {
    const { phrase, rows } = this;
    rows.pair.forEach((row, index) => {
      const scan = row.run && { path: row.run.path, scanMs: row.run.figures.scanMs };
      this.pair[index].show(phrase(scan?.path.name ?? row.matcher.name), leaders && scan, row);
    });
    const best = leaders?.fastest[0];
    const fastest = rows.all.find(({ shown }) => shown === best);
    this.automatic.show(phrase("Automatic"), leaders && automatic, fastest);
    setText(this.note, this.noteFor(automatic, fastest));
  }

  private noteFor(automatic: TimedScan | null, fastest: Row | undefined): string {
    const { phrase } = this;
    if (!automatic || !fastest) return "";
    if (automatic.path.runtime !== "WebAssembly") return phrase("No kernel can run here.");
    const [kernel, matcher] = [automatic.path.name, fastest.matcher.name].map((name) =>
      phrase(name),
    );
    return phrase(
      "Automatic, the default, runs $1. Its plain time is the best above, that of $2.",
      kernel,
      matcher,
    );
  }
}
