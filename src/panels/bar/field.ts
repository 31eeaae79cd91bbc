import type { EditorView } from "@codemirror/view";
import { whenApplied } from "../../client/dispatch.js";
import type { SearchHistory } from "../../state/config.js";
import { html } from "../dom.js";
import { History, historyPicker } from "./history.js";
import type { Popover } from "./popover.js";

const MAX_ROWS = 4;

/** A one-line text field that grows when several lines are pasted into it. */
export class Field {
  readonly input: HTMLTextAreaElement;
  readonly picker: Popover;
  private readonly history: History;
  /** How many of its changes are waiting to be dispatched. Meanwhile it is ahead of the state. */
  private unsent = 0;

  constructor(
    private readonly view: EditorView,
    name: keyof SearchHistory,
    label: string,
    private readonly onChange: (text: string) => void,
  ) {
    const history = (this.history = new History(view, name));
    this.picker = historyPicker(
      view,
      name,
      () => history.otherThan(this.input.value),
      (text) => {
        this.input.focus();
        this.commit(text);
      },
    );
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
    const hasHistory = this.history.otherThan(input.value).length > 0;
    if (this.picker.opener.hidden === hasHistory) this.picker.opener.hidden = !hasHistory;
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
