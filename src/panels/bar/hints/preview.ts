import type { EditorView, ViewUpdate } from "@codemirror/view";
import { PREVIEW_LENGTH } from "../../../../worker/protocol/index.js";
import { Chore } from "../../../client/chore.js";
import { dispatch } from "../../../client/dispatch.js";
import { canReplace, templateOf } from "../../../commands/replacing/replace.js";
import { setSearchOptions } from "../../../state/options.js";
import { searchField } from "../../../state/results.js";
import { button, html, setText } from "../../dom.js";

/** `$$` and `\\` are taken too, so that what follows them is not mistaken. */
const TOKENS =
  /\$\$|\\\\|(\$0(?!\d)|\\[\dULl]|\\u(?![\da-fA-F]{4})|\$\{\d+\}|\\g<[^>]+>)|\$\+?\{([^{}]+)\}/g;

/** `${name}` is mostly meant as text, unless the pattern has such a group. */
function looksExtended(replacement: string, pattern: string): boolean {
  return [...replacement.matchAll(TOKENS)].some(
    ([, token, name]) => token || (name && pattern.includes(`<${name}>`)),
  );
}

const visible = (text: string) => text.replaceAll("\n", "↵").replaceAll("\t", "⇥");

/** Shows what the selected match would become, where that is not simply the replacement's text. */
export class ReplacementPreview {
  private readonly before = html("del", { dir: "auto" });
  private readonly after = html("ins", { dir: "auto" });
  private readonly change = html("span", { hidden: true }, this.before, " → ", this.after);
  private readonly offer: HTMLButtonElement;
  readonly dom: HTMLElement;
  readonly chore: Chore;
  /** What it was last worked out for. */
  private inputs: unknown[] = [];

  constructor(
    private readonly view: EditorView,
    field: HTMLElement,
  ) {
    this.chore = new Chore(view);
    const run = () => {
      field.focus();
      dispatch(view, () => ({ effects: setSearchOptions.of({ extendedReplace: true }) }));
    };
    this.offer = button({
      name: "extend",
      label: view.state.phrase("Use extended replacements"),
      run,
    });
    this.dom = html("div", { class: "cm-search-preview" }, this.change, this.offer);
    this.update(view);
  }

  update({ state }: Pick<ViewUpdate, "state">): void {
    const { status, current, search } = state.field(searchField);
    const template = templateOf(state);
    const inputs = [status, current, search, JSON.stringify(template)];
    if (inputs.every((input, index) => input === this.inputs[index])) return;
    this.inputs = inputs;
    this.chore.cancel();
    const { text, extended, preserveCase } = template;
    const { regexp } = search.query;
    this.offer.hidden = !regexp || extended || !looksExtended(text, search.query.search);
    const varies =
      text !== "" && canReplace(state) && (preserveCase || (regexp && /[$\\]/.test(text)));
    // While a search is under way the old one stays, or the bar would jump at every key.
    if (varies && status === "searching") return;
    if (!varies || current === null) return void (this.change.hidden = true);
    this.chore.ask<"previewReplacement">({
      name: "previewReplacement",
      args: ({ selection: { main } }) => ({
        selection: { from: main.from, to: main.to },
        template,
      }),
      done: (insert) => this.show(insert),
    });
  }

  private show(insert: string | null): void {
    const { doc, selection } = this.view.state;
    const { from, to } = selection.main;
    this.change.hidden = insert === null;
    setText(this.before, visible(doc.sliceString(from, Math.min(to, from + PREVIEW_LENGTH))));
    setText(this.after, visible(insert ?? ""));
  }
}
