import type { Extension, Text } from "@codemirror/state";
import html from "crelt";
import type { Editor } from "../editor.js";
import { element, formatNumber, say, showProgress } from "../page.js";
import { encodings, type Encoding } from "./encodings.js";
import { keepLineEnds } from "./line-ends.js";
import { readFile, type Format } from "./read.js";
import { writeFile } from "./write.js";

const SAMPLE_FORMAT: Format = { encoding: "UTF-8", byteOrderMark: false, lineEnd: "\n" };
const LINE_END_NAMES = { "\n": "LF", "\r\n": "CRLF", "\r": "CR" };

/** A file has no more characters than bytes, so any up to this size can be searched. */
const MAX_BYTES = 400_000_000;

function checkSize({ size }: File): void {
  if (size > MAX_BYTES)
    throw new Error(`it has ${formatNumber(size)} bytes; the limit is ${formatNumber(MAX_BYTES)}`);
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message.replace(/\.$/, "") : String(error);
}

function download(name: string, contents: BlobPart[]): void {
  const href = URL.createObjectURL(new Blob(contents, { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  // The browser may still be reading it when `click` returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Opens the user's own file, by picker or drop, and saves it back as it was spelled. */
export class Files {
  private readonly choice = element("encoding", HTMLSelectElement);
  private readonly choiceLabel = element("encoding-label", HTMLElement);
  private readonly saveUtf8 = element("save-utf8", HTMLButtonElement);
  private opened: { file: File; format: Format; saved: Text } | null = null;
  private reading = new AbortController();

  constructor(
    private readonly editor: Editor,
    private readonly show: (name: string, doc: Text, extensions: Extension) => void,
  ) {
    const picker = element("picker", HTMLInputElement);
    element("open", HTMLButtonElement).onclick = () => picker.click();
    picker.onchange = () => {
      void this.open(picker.files?.[0]);
      // Otherwise the same file could not be picked twice in a row.
      picker.value = "";
    };
    element("save", HTMLButtonElement).onclick = () => void this.save(this.format);
    this.saveUtf8.onclick = () => void this.save({ ...this.format, encoding: "UTF-8" });
    this.choice.append(...encodings.map((name) => html("option", {}, name)));
    this.choice.onchange = () => void this.open(this.opened?.file, this.choice.value as Encoding);
    addEventListener("beforeunload", (event) => this.hasUnsavedEdits && event.preventDefault());
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      // Ahead of the editor, which would insert the file into the text.
      addEventListener(type, (event) => this.drag(event), { capture: true });
    }
  }

  /** Makes way for a sample, unless the user would rather keep their edits. */
  close(): boolean {
    if (!this.mayDiscard()) return false;
    this.reading.abort();
    this.opened = null;
    this.choiceLabel.hidden = this.saveUtf8.hidden = true;
    return true;
  }

  private get format(): Format {
    return this.opened?.format ?? SAMPLE_FORMAT;
  }

  private get hasUnsavedEdits(): boolean {
    return this.opened !== null && !this.opened.saved.eq(this.editor.view.state.doc);
  }

  private mayDiscard(): boolean {
    return !this.hasUnsavedEdits || confirm(`Discard your changes to ${this.opened?.file.name}?`);
  }

  private drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") void this.open(event.dataTransfer.files[0]);
  }

  private async open(file: File | undefined, encoding?: Encoding): Promise<void> {
    if (!file) return;
    this.reading.abort();
    const { signal } = (this.reading = new AbortController());
    const onProgress = (share: number) => {
      signal.throwIfAborted();
      showProgress(share);
    };
    try {
      say(`Reading ${file.name}…`);
      checkSize(file);
      const { doc, format, odd, damaged } = await readFile(file, onProgress, encoding);
      signal.throwIfAborted();
      // Asked only now, because the text can be edited while the file is being read.
      if (!this.mayDiscard()) throw new Error("you kept your changes");
      this.opened = { file, format, saved: doc };
      this.show(file.name, doc, keepLineEnds(odd));
      this.saveUtf8.hidden = true;
      const ends = odd.length > 0 ? "mixed" : LINE_END_NAMES[format.lineEnd];
      const mark = format.byteOrderMark ? " with a byte-order mark" : "";
      const warning = damaged
        ? ` It looks like ${damaged} with invalid bytes. None is lost, but letters may show wrongly and not be found.`
        : "";
      say(
        `${file.name}: ${format.encoding}${mark}, ${ends} line ends.${warning}`,
        Boolean(damaged),
      );
    } catch (error) {
      if (signal.aborted) return;
      say(`${file.name} was not opened: ${messageOf(error)}.`, true);
    }
    showProgress(null);
    this.choice.value = this.format.encoding;
    this.choiceLabel.hidden = !this.opened;
  }

  private async save(format: Format): Promise<void> {
    const { opened } = this;
    const { state } = this.editor.view;
    const name = opened?.file.name ?? "sample.txt";
    try {
      download(name, await writeFile(state, format, showProgress));
      if (opened) opened.saved = state.doc;
      this.saveUtf8.hidden = true;
      say(`Saved ${name} as ${format.encoding}.`);
    } catch (error) {
      this.saveUtf8.hidden = format.encoding !== "Windows-1252";
      say(`${name} was not saved: ${messageOf(error)}.`, true);
    }
    showProgress(null);
  }
}
