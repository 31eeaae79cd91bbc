import type { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { whenApplied } from "../../client/dispatch.js";
import { closeBar, toggleResults, toggleStatistics } from "../../commands/open.js";
import { canReplace } from "../../commands/replacing/template.js";
import { hasControl, searchConfig, type Control } from "../../state/config.js";
import { listOpen, statisticsOpen } from "../../state/panels.js";
import type { BarCommand } from "../../state/stock-keys.js";
import {
  button,
  html,
  icon,
  icons,
  setAttribute,
  setBlocked,
  setPressed,
  type ButtonSpec,
} from "../dom.js";
import type { Field } from "./field.js";
import { altKeys, modifier } from "./keys.js";
import { Popover } from "./popover.js";
import { SelectionScope } from "./selection.js";
import {
  choose,
  LABELS,
  prerequisites,
  reasonFor,
  settingsOf,
  unblock,
  type Setting,
} from "./settings.js";
import { say, type Counter } from "./status.js";

/** The buttons that open a panel. Each also has Mod-Alt and its letter. */
const PANEL_BUTTONS = [
  {
    name: "results",
    label: "List the matching lines",
    letter: "O",
    path: icons.list,
    toggle: toggleResults,
    isOpen: listOpen,
  },
  {
    name: "statistics",
    label: "Statistics",
    letter: "S",
    path: icons.statistics,
    toggle: toggleStatistics,
    isOpen: statisticsOpen,
  },
] as const;

/** Whether the person has the replace row open. It outlives the bar. */
export const replaceRowOpen = new WeakMap<EditorView, boolean>();

export const isReplaceOpen = (view: EditorView) =>
  replaceRowOpen.get(view) ?? view.state.facet(searchConfig).replaceOpen;

const NO_FRAGMENTS = { minFragment: 0 };

const isReadOnly = (state: EditorState) => !canReplace(state, NO_FRAGMENTS);

function whyNoReplacing(state: EditorState): string {
  if (isReadOnly(state)) return state.phrase("This editor is read-only.");
  return canReplace(state) ? "" : reasonFor(state, NO_FRAGMENTS);
}

/** What the controls show and act on. */
interface Controlled {
  find: Field;
  replace: Field;
  counter: Counter;
  scope: SelectionScope;
  undo: { button: HTMLElement };
  run(command: BarCommand): void;
  expand(expanded: boolean): void;
}

/** The bar's two rows of fields and buttons. */
export class Controls {
  readonly dom: HTMLElement;
  readonly menu: Popover;
  /** By the letter that goes with Alt. */
  readonly shortcuts = new Map<string, HTMLButtonElement>();
  /** Each brings one control up to date. */
  private readonly painters: ((state: EditorState) => void)[] = [];

  constructor(
    private readonly view: EditorView,
    private readonly bar: Controlled,
  ) {
    const label = view.state.phrase("More options");
    this.menu = new Popover(
      html("div", { class: "cm-search-menu", role: "group", "aria-label": label }),
      button({ name: "options", label, face: icon(icons.options) }),
      view.dom,
    );
    this.dom = html(
      "div",
      { class: "cm-search-grid" },
      ...this.findRow(),
      ...(this.has("replace") ? this.replaceRow() : []),
    );
  }

  paint(state: EditorState): void {
    for (const painter of this.painters) painter(state);
  }

  private has(control: Control): boolean {
    return hasControl(this.view.state, control);
  }

  private findRow(): (HTMLElement | false)[] {
    const { view, bar } = this;
    const needsSelection = view.state.phrase("Select some text first.");
    const expander = this.button({
      name: "toggleReplace",
      label: "Toggle replace",
      face: icon(icons.chevron),
      run: () => {
        const { state } = view;
        if (canReplace(state)) return bar.expand(!isReplaceOpen(view));
        if (isReadOnly(state)) return say(view, whyNoReplacing(state));
        unblock(view, NO_FRAGMENTS);
        bar.expand(true);
      },
    });
    const within = this.button({
      name: "within",
      label: "Find in selection",
      letter: this.has("within") ? "L" : undefined,
      face: icon(icons.selection),
      run: () =>
        whenApplied(view, () =>
          bar.scope.available ? bar.scope.set(!bar.scope.on) : say(view, needsSelection),
        ),
    });
    const panels = PANEL_BUTTONS.filter(({ name }) => this.has(name)).map(
      ({ name, label, letter, path, toggle, isOpen }) => {
        const keys = `${modifier()}+Alt+${letter}`;
        const made = this.button({ name, label, keys, face: icon(path), run: () => toggle(view) });
        this.painters.push((state) => setPressed(made, isOpen(state)));
        return made;
      },
    );
    this.painters.push((state) => {
      setBlocked(expander, whyNoReplacing(state));
      setAttribute(expander, "aria-expanded", isReplaceOpen(view) && canReplace(state));
      setBlocked(within, bar.scope.available ? "" : needsSelection);
      setAttribute(within, "tabindex", bar.scope.available ? 0 : -1);
      setPressed(within, bar.scope.on);
    });
    return [
      this.has("replace") && expander,
      html(
        "div",
        { class: "cm-search-box" },
        bar.find.input,
        bar.find.picker.opener,
        bar.find.picker.dom,
        this.toggle("caseSensitive", "case", "Aa", "C"),
        this.toggle("wholeWord", "word", "ab", "W"),
        this.toggle("regexp", "re", ".*", "R"),
      ),
      html(
        "div",
        { class: "cm-search-tools" },
        bar.counter.dom,
        this.button({
          name: "prev",
          label: "previous",
          keys: "Shift+Enter",
          face: icon(icons.up),
          run: () => bar.run("findPrevious"),
        }),
        this.button({
          name: "next",
          label: "next",
          keys: "Enter",
          face: icon(icons.down),
          run: () => bar.run("findNext"),
        }),
        this.has("within") && within,
        ...(this.has("options") ? [this.menu.opener, this.menu.dom] : []),
        ...panels,
      ),
      this.button({
        name: "close",
        label: "close",
        keys: "Escape",
        face: icon(icons.close),
        run: () => closeBar(view),
      }),
    ];
  }

  private replaceRow(): HTMLElement[] {
    const { view, bar } = this;
    const parts = [
      html(
        "div",
        { class: "cm-search-box cm-search-replace" },
        bar.replace.input,
        bar.replace.picker.opener,
        bar.replace.picker.dom,
        this.has("preserveCase") && this.toggle("preserveCase", "preserveCase", "AB", "P"),
      ),
      html(
        "div",
        { class: "cm-search-tools cm-search-replace" },
        this.button({
          name: "replaceNext",
          label: "replace",
          keys: "Enter",
          run: () => bar.run("replaceNext"),
        }),
        this.button({
          name: "replaceAll",
          label: "replace all",
          keys: `${modifier()}+Alt+Enter`,
          // The second click of a double click would replace in what the first has made.
          run: ({ detail }) => detail > 1 || bar.run("replaceAll"),
        }),
        bar.undo.button,
      ),
    ];
    this.painters.push((state) => {
      for (const part of parts)
        part.toggleAttribute("hidden", !isReplaceOpen(view) || !canReplace(state));
    });
    return parts;
  }

  /** With a letter, Alt and that letter press it. */
  private button({ letter, ...spec }: ButtonSpec & { letter?: string }): HTMLButtonElement {
    const keys = letter ? altKeys(letter) : spec.keys;
    const made = button({ ...spec, keys, label: this.view.state.phrase(spec.label) });
    if (letter) this.shortcuts.set(letter, made);
    return made;
  }

  private toggle(setting: Setting, name: string, face: string, letter: string) {
    const { view } = this;
    const made = this.button({
      name,
      label: LABELS[setting],
      letter,
      face: html("span", { "aria-hidden": "true", "data-face": face, dir: "ltr" }),
      run: () => whenApplied(view, () => choose(view, setting, !settingsOf(view.state)[setting])),
    });
    this.painters.push((state) => {
      setPressed(made, Boolean(settingsOf(state)[setting]));
      setBlocked(made, reasonFor(state, prerequisites(state, setting)));
    });
    return made;
  }
}
