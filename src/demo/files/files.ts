import type { Extension, Text } from "@codemirror/state";
import type { Editor } from "../editor.js";
import { element, say, showProgress } from "../page.js";
import { describe, warningFor } from "./describe.js";
import { encodingGroups, isUnicode, type Encoding } from "./encodings.js";
import { keepLineEnds } from "./line-ends.js";
import { readFile, type Contents, type Format } from "./read.js";
import { savedFile, WouldChangeBytes } from "./save.js";
import { writeFile } from "./write.js";
import html from "crelt";

const SAMPLE_FORMAT: Format = {
  encoding: "UTF-8",
  byteOrderMark: false,
  lineEnd: "\n",
  endMark: false,
  gzip: false,
};

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message.replace(/\.$/, "") : String(error);
}

function download(name: string, contents: Blob): void {
  const href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  // The browser may still be reading it when `click` returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Opens the user's own file, by picker or drop, and saves it back as it was spelled. */
export class Files {
  private readonly choice = element("encoding", HTMLSelectElement);
  private readonly choiceLabel = element("encoding-label", HTMLElement);
  private readonly saveUtf8 = element("save-utf8", HTMLButtonElement);
  private readonly saveAnyway = element("save-anyway", HTMLButtonElement);
  private opened: { name: string; contents: Contents; onDisk: Blob } | null = null;
  private reading = new AbortController();

  constructor(
    private readonly editor: Editor,
    private readonly show: (
      name: string,
      doc: Text,
      extensions: Extension,
      lineEnd: string,
    ) => void,
  ) {
    const picker = element("picker", HTMLInputElement);
    element("open", HTMLButtonElement).onclick = () => picker.click();
    picker.onchange = () => {
      void this.open(picker.files?.[0]);
      // Otherwise the same file could not be picked twice in a row.
      picker.value = "";
    };
    element("save", HTMLButtonElement).onclick = () => void this.save("faithfully");
    this.saveAnyway.onclick = () => void this.save("anyway");
    this.saveUtf8.onclick = () => void this.save("as UTF-8");
    for (const [label, group] of Object.entries(encodingGroups))
      this.choice.append(
        html("optgroup", { label }, ...group.map((name) => html("option", {}, name))),
      );
    this.choice.onchange = () => this.reopen(this.choice.value as Encoding);
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      // Ahead of the editor, which would insert the file into the text.
      addEventListener(type, (event) => this.drag(event), { capture: true });
    }
  }

  stopReading(): void {
    this.reading.abort();
  }

  /** Makes way for a sample. */
  close(): void {
    this.opened = null;
    this.choiceLabel.hidden = true;
    this.hideOffers();
  }

  mayDiscard(): boolean {
    return (
      !this.editor.hasUnsavedEdits ||
      confirm(`Discard your changes to ${this.opened?.name ?? "this sample"}?`)
    );
  }

  private get format(): Format {
    return this.opened?.contents.format ?? SAMPLE_FORMAT;
  }

  private drag(event: DragEvent): void {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") void this.open(event.dataTransfer.files[0]);
  }

  private hideOffers(): void {
    this.saveUtf8.hidden = this.saveAnyway.hidden = true;
  }

  private reopen(encoding: Encoding): void {
    const { opened } = this;
    if (opened) void this.open(new File([opened.onDisk], opened.name), encoding);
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
      this.hideOffers();
      const contents = await readFile(file, onProgress, encoding);
      signal.throwIfAborted();
      // Asked only now, because the text can be edited while the file is being read.
      if (!this.mayDiscard()) throw new Error("you kept your changes");
      this.opened = { name: file.name, contents, onDisk: new Blob([contents.stored]) };
      this.show(file.name, contents.doc, keepLineEnds(contents.odd), contents.format.lineEnd);
      const warning = warningFor(contents);
      say(`${file.name}: ${describe(contents)}${warning}`, warning !== "");
    } catch (error) {
      if (signal.aborted) return;
      say(`${file.name} was not opened: ${messageOf(error)}.`, true);
    }
    showProgress(null);
    this.choice.value = this.format.encoding;
    this.choiceLabel.hidden = !this.opened;
  }

  private async save(how: "faithfully" | "anyway" | "as UTF-8"): Promise<void> {
    const { opened } = this;
    const { state } = this.editor.view;
    const name = opened?.name ?? "sample.txt";
    const format: Format = how === "as UTF-8" ? { ...this.format, encoding: "UTF-8" } : this.format;
    this.hideOffers();
    try {
      const file =
        opened && how !== "as UTF-8"
          ? await savedFile(state, opened.contents, showProgress, how === "anyway")
          : await writeFile(state, format, showProgress);
      download(name, file);
      if (opened) opened.onDisk = file;
      if (opened && how === "as UTF-8") {
        const stored = new Uint8Array(await file.arrayBuffer());
        opened.contents = { ...opened.contents, doc: state.doc, format, stored, damaged: false };
        this.choice.value = this.format.encoding;
      }
      if (opened === this.opened) this.editor.saved(state.doc);
      say(`Saved ${name} as ${format.encoding}.`);
    } catch (error) {
      // The offers would apply to a file that was opened in the meantime.
      if (opened === this.opened) {
        this.saveAnyway.hidden = !(error instanceof WouldChangeBytes);
        this.saveUtf8.hidden = isUnicode(format.encoding);
      }
      say(`${name} was not saved: ${messageOf(error)}.`, true);
    }
    showProgress(null);
  }
}
