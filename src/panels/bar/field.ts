import { getSearchQuery } from "@codemirror/search";
import type { EditorView } from "@codemirror/view";
import { whenApplied } from "../../client/dispatch.js";
import type { SearchHistory } from "../../state/config.js";
import { html } from "../dom.js";
import { History, historyPicker } from "./history.js";
import type { Popover } from "./popover.js";

const MAX_ROWS = 4;

/** A textarea turns every line end into \n. */
const asShown = (text: string) => text.replace(/\r\n?/g, "\n");

/** A one-line text field that grows when several lines are pasted into it. */
export class Field {
  readonly input: HTMLTextAreaElement;
  readonly picker: Popover;
  private readonly history: History;
  /** How many of its changes the host has yet to apply. Meanwhile it is ahead of the state. */
  private pending = 0;

  constructor(
    private readonly view: EditorView,
    private readonly name: keyof SearchHistory,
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

  /** Its text in the state. */
  get applied(): string {
    return asShown(getSearchQuery(this.view.state)[this.name]);
  }

  paint(): void {
    const { input } = this;
    if (this.pending === 0) this.write(this.applied);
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

  private write(text: string): void {
    // Setting it moves the caret.
    if (this.input.value !== text) this.input.value = text;
  }

  private commit(text: string): void {
    this.write(asShown(text));
    this.pending++;
    try {
      whenApplied(this.view, () => this.onChange(text));
    } finally {
      // If the host has refused the text, the field goes back to what is in effect.
      whenApplied(this.view, () => {
        this.pending--;
        this.paint();
      });
    }
  }
}
