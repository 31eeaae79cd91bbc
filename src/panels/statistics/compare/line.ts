import type { SearchPath } from "../../../../worker/protocol/index.js";
import { html, setText } from "../../dom.js";

export const UNKNOWN = "–";
/** Where a name and its bar start, after the arrow. */
export const INDENT = "15px";
const SHORT_NAMES = { WebAssembly: "Wasm", TypeScript: "TS", RegExp: "RegExp" };

/** The cells of one line of the table. */
export class Line {
  readonly dom: HTMLElement;
  /** Beside the name: its badges, or how far its counting has come. */
  readonly remarks = html("span", { class: "cm-search-remarks" });
  readonly time = html("span");
  readonly work = html("td", { class: "cm-search-work" });
  /** The figure that the bars show, when that is neither of those two. It takes the place of the work. */
  readonly extra = html("td", { class: "cm-search-extra" });
  private readonly runtime = html("abbr");
  private readonly bar = html("div", { class: "cm-search-meter" });

  constructor(name: HTMLElement) {
    const head = html("th", { scope: "row" }, html("div", {}, name, " ", this.remarks), this.bar);
    this.dom = html(
      "tr",
      {},
      head,
      html("td", {}, this.time, " ", this.runtime),
      this.work,
      this.extra,
    );
  }

  showRuntime(runtime: SearchPath["runtime"] | undefined): void {
    setText(this.runtime, runtime ? SHORT_NAMES[runtime] : "");
    this.runtime.title = runtime ?? "";
  }

  /** Null for no bar. */
  showBar(share: number | null): void {
    this.bar.style.width = share === null ? "0" : `max(2px, ${share} * (100% - ${INDENT}))`;
  }
}
