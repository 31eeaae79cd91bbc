// The bar's fields, and what is remembered of them.
import type { EditorView } from "@codemirror/view";
import { whenApplied } from "../../client/dispatch.js";
import { html } from "../dom.js";

const MAX_ENTRIES = 50;

/** What has been searched for in one editor, oldest first. */
export class History {
  private entries: string[] = [];
  /** How many steps back the field shows. At 0 it has what the user typed. */
  private depth = 0;
  private draft = "";

  get browsing(): boolean {
    return this.depth > 0;
  }

  add(text: string): void {
    if (text)
      this.entries = [...this.entries.filter((entry) => entry !== text), text].slice(-MAX_ENTRIES);
    this.depth = 0;
  }

  stopBrowsing(): void {
    this.depth = 0;
  }

  /** The text one step back (1) or forward (-1) from `shown`, or null at either end. */
  move(steps: 1 | -1, shown: string): string | null {
    if (this.depth === 0) this.draft = shown;
    const texts = [this.draft, ...this.entries.filter((entry) => entry !== this.draft).reverse()];
    const text = texts[this.depth + steps] ?? null;
    if (text !== null) this.depth += steps;
    return text;
  }
}

/** What outlives the bar when it is closed. */
interface BarMemory {
  search: History;
  replace: History;
  /** Whether the replace row shows. */
  expanded: boolean;
}

const memories = new WeakMap<EditorView, BarMemory>();

export function memoryOf(view: EditorView): BarMemory {
  const memory = memories.get(view) ?? {
    search: new History(),
    replace: new History(),
    expanded: true,
  };
  memories.set(view, memory);
  return memory;
}

const MAX_ROWS = 4;

/** A one-line text field that grows when several lines are pasted into it. */
export class Field {
  readonly input: HTMLTextAreaElement;
  /** How many of its changes are waiting to be dispatched. Meanwhile it is ahead of the state. */
  private unsent = 0;

  constructor(
    private readonly view: EditorView,
    name: string,
    label: string,
    readonly history: History,
    private readonly onChange: (text: string) => void,
  ) {
    this.input = html("textarea", {
      name,
      rows: 1,
      wrap: "off",
      placeholder: label,
      "aria-label": label,
      autocomplete: "off",
      autocapitalize: "off",
      autocorrect: "off",
      spellcheck: "false",
      // Keeps the field out of any form that the editor is in.
      form: "",
    });
    this.input.oninput = () => {
      history.stopBrowsing();
      this.commit(this.input.value);
    };
    this.input.onblur = () => this.remember();
  }

  remember(): void {
    this.history.add(this.input.value);
  }

  show(text: string): void {
    const { input } = this;
    // A textarea turns every line end into \n, and setting it would move the caret.
    if (this.unsent === 0 && input.value !== text.replace(/\r\n?/g, "\n")) input.value = text;
    // Empty, it follows the page.
    const dir = input.value ? "auto" : "";
    if (input.dir !== dir) input.dir = dir;
    const rows = input.value.split("\n", MAX_ROWS).length;
    if (input.rows !== rows) input.rows = rows;
  }

  breakLine(): void {
    const { input } = this;
    input.setRangeText("\n", input.selectionStart, input.selectionEnd, "end");
    this.commit(input.value);
  }

  /** Walks the history on an arrow key, unless the caret has another line to go to. */
  browse(key: "ArrowUp" | "ArrowDown"): boolean {
    const { value, selectionStart, selectionEnd } = this.input;
    const beyond = key === "ArrowUp" ? value.slice(0, selectionStart) : value.slice(selectionEnd);
    const text = beyond.includes("\n")
      ? null
      : this.history.move(key === "ArrowUp" ? 1 : -1, value);
    if (text !== null) this.commit(text);
    return text !== null;
  }

  private commit(text: string): void {
    this.unsent++;
    whenApplied(this.view, () => {
      this.unsent--;
      this.onChange(text);
    });
  }
}
