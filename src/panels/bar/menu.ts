import type { EditorState, Transaction } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { isOn } from "../../../worker/protocol/index.js";
import { whenApplied } from "../../client/dispatch.js";
import { groupOf } from "../../groups/group.js";
import { searchUpdate } from "../../state/findings.js";
import { hasLanguage, onlyTypes } from "../../state/query.js";
import { hostSettings } from "../../state/stock-config.js";
import { button, html, setBlocked, setText } from "../dom.js";
import { altKeys } from "./keys.js";
import type { Popover } from "./popover.js";
import {
  canChange,
  choose,
  LABELS,
  prerequisites,
  reasonFor,
  settingsOf,
  type Setting,
  type Value,
} from "./settings.js";

type Choice = [value: Value, label: string];

interface Row {
  name: Setting;
  control: HTMLInputElement | HTMLSelectElement;
  /** Says what blocks it. It is outside the label, which is to name this setting alone. */
  reason: HTMLElement;
}

const offOr = (...counts: number[]): Choice[] => [
  [0, "Off"],
  ...counts.map((count): Choice => [count, String(count)]),
];

/** Once it is on, it must be possible to turn it off. */
function offersSyntax(state: EditorState): boolean {
  const { editors = [], documents = [] } = groupOf(state)?.members ?? {};
  return (
    settingsOf(state).syntax !== "all" ||
    [state, ...editors.map((editor) => editor.state)].some(hasLanguage) ||
    [...documents].some(({ spec }) => spec.language)
  );
}

/** The rarer options and actions. */
export class Menu {
  private readonly rows: Row[] = [];
  /** The rows whose controls the host has taken out. */
  private readonly removed = new Set<HTMLElement>();
  private readonly syntax: HTMLElement;
  private oneEditor: HTMLInputElement | undefined;

  constructor(
    private readonly view: EditorView,
    private readonly popover: Popover,
    goToNumber: () => void,
    selectAll: () => void,
  ) {
    const action = (name: string, label: string, keys: string, run: () => void) =>
      button({
        name,
        label: view.state.phrase(label),
        keys,
        run() {
          popover.close();
          run();
        },
      });
    this.syntax = this.choice("syntax", "by the language", [
      ["all", "Everything"],
      ["code", "Code"],
      ["comments", "Comments"],
      ["strings", "Strings"],
    ]);
    const sections = [
      this.groupOptions(),
      [
        this.syntax,
        this.checkbox("ignoreAccents", "resume finds résumé"),
        this.checkbox("ignoreTypography", "we're finds we’re"),
        this.checkbox("normalize", "x2 finds x²"),
        this.checkbox("literal", "\\n and \\t are not escapes"),
        this.checkbox("overlap", "aa is in aaa twice"),
        this.choice("spacing", "to find across line breaks", [
          ["exact", "Exact"],
          ["any", "Any"],
          ["none", "Ignore"],
        ]),
      ],
      [
        this.checkbox("anyTerm", 'error warn "timed out"'),
        this.choice("maxErrors", "colour finds color", offOr(1, 2, 3)),
        this.choice("minFragment", "pieces at least this long", offOr(3, 5, 8, 12, 20, 50)),
      ],
      [
        this.checkbox("unicodeWords", "\\w and \\b know every script"),
        this.checkbox("extendedReplace", "$0, \\1, \\U and \\L with a regexp"),
      ],
      [
        action("goTo", "Go to a match by its number", altKeys("N"), goToNumber),
        action("select", "Select all matches", "Alt+Enter", selectAll),
      ],
    ];
    const body = popover.dom.appendChild(html("div"));
    // Only as it opens, so that nothing moves under the pointer.
    popover.onOpen = () => body.replaceChildren(...this.arranged(sections));
    this.paint(view.state);
    popover.onOpen();
  }

  update({ state, transactions }: ViewUpdate): void {
    const isSame = (tr: Transaction) => tr.annotation(searchUpdate) ?? onlyTypes(tr);
    if (!transactions.every(isSame)) this.paint(state);
  }

  paint(state: EditorState): void {
    let changed = groupOf(state)?.isThisEditorOnly ?? false;
    this.syntax.hidden = !offersSyntax(state);
    if (this.oneEditor) this.oneEditor.checked = changed;
    const settings = settingsOf(state);
    const { literal = false } = state.facet(hostSettings);
    const usual: Partial<Record<Setting, boolean>> = { normalize: true, literal };
    for (const { name, control, reason } of this.rows) {
      const value = settings[name];
      if (control instanceof HTMLInputElement) control.checked = Boolean(value);
      else showChoice(control, String(value));
      const why = reasonFor(state, prerequisites(state, name));
      setBlocked(control, why);
      setText(reason, why);
      changed ||= isOn(value) !== (usual[name] ?? false);
    }
    changed ||=
      this.popover.dom.querySelector(
        "[aria-pressed=true]:not([name=results], [name=statistics])",
      ) !== null;
    // An option that is out of sight must not change the results unnoticed.
    this.popover.opener.classList.toggle("cm-search-changed", changed);
  }

  /** What is blocked in this kind of search goes last. */
  private arranged(sections: HTMLElement[][]): HTMLElement[] {
    const isBlocked = (row: HTMLElement) => row.querySelector("[aria-disabled=true]") !== null;
    const present = sections.map((rows) => rows.filter((row) => !this.removed.has(row)));
    return [
      ...present.map((rows) => rows.filter((row) => !isBlocked(row))),
      present.flat().filter(isBlocked),
    ].flatMap((rows) => (rows.some(({ hidden }) => !hidden) ? [html("hr"), ...rows] : rows));
  }

  private groupOptions(): HTMLElement[] {
    const group = groupOf(this.view.state);
    if (!group) return [];
    const control = html("input", { type: "checkbox", name: "oneEditor", form: "" });
    control.onchange = () => group.setThisEditorOnly(control.checked);
    this.oneEditor = control;
    const caption = this.caption("This editor only", "not the rest of its group");
    return [html("label", {}, control, caption)];
  }

  private checkbox(name: Setting, example: string): HTMLElement {
    const control = html("input", { type: "checkbox", name, form: "" });
    control.onchange = () => this.choose(name, control.checked);
    return this.row(name, control, [control, this.caption(LABELS[name], example)]);
  }

  private choice(name: Setting, example: string, choices: Choice[]): HTMLElement {
    const { state } = this.view;
    const options = choices.map(([value, text]) =>
      html("option", { value: String(value) }, state.phrase(text)),
    );
    const control = html("select", { name, form: "" }, ...options);
    control.onchange = () =>
      this.choose(name, choices.at(control.selectedIndex)?.[0] ?? Number(control.value));
    return this.row(name, control, [this.caption(LABELS[name], example), control]);
  }

  private choose(name: Setting, value: Value): void {
    const { view } = this;
    choose(view, name, value);
    // The choice may have been refused.
    whenApplied(view, () => this.paint(view.state));
  }

  private row(name: Setting, control: Row["control"], parts: HTMLElement[]): HTMLElement {
    const reason = html("small", { class: "cm-search-reason" });
    const row = html("div", { class: "cm-search-menuRow" }, html("label", {}, ...parts), reason);
    if (canChange(this.view.state, { [name]: true })) this.rows.push({ name, control, reason });
    else this.removed.add(row);
    return row;
  }

  private caption(label: string, example: string): HTMLElement {
    const { state } = this.view;
    return html("span", {}, state.phrase(label), html("small", {}, state.phrase(example)));
  }
}

/** A host may set a value that the menu does not offer. */
function showChoice(select: HTMLSelectElement, value: string): void {
  if (select.value === value) return;
  if (![...select.options].some((option) => option.value === value))
    select.append(html("option", {}, value));
  select.value = value;
}
