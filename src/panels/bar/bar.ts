import { getSearchQuery, setSearchQuery } from "@codemirror/search";
import type { EditorState, StateEffect } from "@codemirror/state";
import { runScopeHandlers, type EditorView, type Panel, type ViewUpdate } from "@codemirror/view";
import { dispatch } from "../../client/dispatch.js";
import { core } from "../../client/loader.js";
import { groupOf } from "../../groups/link.js";
import { findNext, findPrevious, selectMatches } from "../../commands/navigate.js";
import { closeBar, openBars, type OpenBar } from "../../commands/open.js";
import { canReplace, replaceAll, replaceNext } from "../../commands/replace.js";
import { searchUpdate } from "../../state/findings.js";
import { formatNumber } from "../../state/format.js";
import { byCommand, typedInBar } from "../../state/origin.js";
import { changedQuery } from "../../state/query.js";
import { searchField } from "../../state/results.js";
import { hostSettings } from "../../state/stock-config.js";
import { isKeyRepeating, watchKeys, type BarCommand } from "../../state/stock-keys.js";
import { PanelColours } from "../colours.js";
import { button, html, icon, setAttribute, setPressed, setText, type ButtonSpec } from "../dom.js";
import { guardKeys } from "../key-guard.js";
import { icons } from "../icons.js";
import type { ExtensibleBar, Extras } from "./extras/extras.js";
import { caveatOf } from "./caveats.js";
import { Counter } from "./counter.js";
import { Field } from "./field.js";
import { altKeys, letterOf, modifier } from "./keys.js";
import { memoryOf } from "./memory.js";
import { PANEL_BUTTONS } from "./panel-buttons.js";
import { Popover } from "./popover.js";
import { Seeding } from "./seeding.js";
import { selectAllAndFocus } from "./select-all.js";
import { SelectionScope } from "./selection-scope.js";
import {
  effectFor,
  isBlocked,
  isForReplacing,
  valueOf,
  type Setting,
  type Value,
} from "./settings.js";
import { handleTab } from "./tab-order.js";

const extrasModule = core.add(() => import("./extras/extras.js"));

/** The find bar. */
export class Bar implements Panel, OpenBar, ExtensibleBar {
  readonly dom: HTMLElement;
  readonly find: Field;
  readonly replace: Field;
  readonly counter: Counter;
  /** The extras fill it. */
  readonly menu: Popover;
  readonly grid: HTMLElement;
  readonly message = html("div", { class: "cm-search-message" });
  private readonly error = html("div", {
    class: "cm-search-message cm-search-error",
    role: "alert",
  });
  /** Each brings one control up to date. */
  private readonly painters: ((state: EditorState) => void)[] = [];
  /** By the letter that goes with Alt. */
  private readonly shortcuts = new Map<string, HTMLButtonElement>();
  readonly scope: SelectionScope;
  private readonly seeding: Seeding;
  private colours: PanelColours | undefined;
  private extras: Extras | undefined;
  private unwatchKeys: (() => void) | undefined;
  private cancelExtras: (() => void) | undefined;

  constructor(private readonly view: EditorView) {
    const { state } = view;
    const memory = memoryOf(view);
    this.scope = new SelectionScope(view);
    this.find = new Field(view, "search", state.phrase("Find"), memory.search, (text) =>
      this.searchFor(text),
    );
    this.seeding = new Seeding(view, this.find.input, this.scope);
    this.find.input.setAttribute("main-field", "true");
    this.replace = new Field(view, "replace", state.phrase("Replace"), memory.replace, (replace) =>
      dispatch(view, () => ({ effects: setSearchQuery.of(changedQuery(view.state, { replace })) })),
    );
    this.counter = new Counter(state);
    const label = state.phrase("More options");
    this.menu = new Popover(
      html("div", { class: "cm-search-menu", role: "group", "aria-label": label }),
      button({ name: "options", label, face: icon(icons.options) }),
    );
    this.grid = html("div", { class: "cm-search-grid" }, ...this.findRow(), ...this.replaceRow());
    this.dom = html(
      "div",
      {
        class: "cm-search cm-search-bar",
        role: "group",
        "aria-label": state.phrase("Find and replace"),
      },
      this.grid,
      this.error,
      this.message,
      this.counter.progressBar,
    );
    this.dom.onkeydown = (event) => {
      // Safari ends a composition before its last key, and marks that key with 229.
      if (event.isComposing || event.keyCode === 229) return;
      if (this.handleKey(event)) event.preventDefault();
    };
    guardKeys(view, this.dom);
    this.paintControls(state);
    this.paintResults(state);
  }

  get top(): boolean {
    return this.view.state.facet(hostSettings).top ?? false;
  }

  mount(): void {
    const page = this.dom.ownerDocument;
    openBars.set(this.view, this);
    this.unwatchKeys = watchKeys(page.defaultView ?? page);
    this.find.input.focus();
    this.find.input.select();
    this.colours = new PanelColours(this.view, this.dom);
    this.cancelExtras = core.whenLoaded(
      () => (this.extras = new (extrasModule().Extras)(this.view, this)),
    );
  }

  update(update: ViewUpdate): void {
    // The extension has been taken out, and this bar is about to follow.
    if (!update.state.field(searchField, false)) return;
    for (const tr of update.transactions) {
      this.scope.follow(tr, this.view);
      this.seeding.follow(tr);
    }
    if (update.transactions.length === 0) return;
    const { state, transactions } = update;
    const areOurs = transactions.every(
      (tr) => tr.annotation(searchUpdate) ?? tr.annotation(byCommand),
    );
    if (!areOurs || update.docChanged) this.paintControls(state);
    this.paintResults(state);
    this.colours?.update(update);
    this.extras?.update(update);
  }

  destroy(): void {
    this.find.remember();
    if (openBars.get(this.view) === this) openBars.delete(this.view);
    this.unwatchKeys?.();
    this.cancelExtras?.();
    for (const part of [this.counter, this.extras, this.scope, this.colours]) part?.destroy();
  }

  reopen(): void {
    this.seeding.reopen();
  }

  run(command: BarCommand): void {
    const { view, dom } = this;
    if (command === "replaceAll" && isKeyRepeating()) return;
    // Nothing is replaced with a text that the user cannot see.
    if (command.startsWith("replace") && !memoryOf(view).expanded) this.expand(true);
    else if (command === "selectMatches" && dom.contains(view.root.activeElement))
      void selectAllAndFocus(view, dom);
    else ({ findNext, findPrevious, selectMatches, replaceNext, replaceAll })[command](view);
  }

  searchFor(search: string): void {
    this.changeAndSeek(() => [setSearchQuery.of(changedQuery(this.view.state, { search }))]);
  }

  changeAndSeek(effects: () => StateEffect<unknown>[]): void {
    dispatch(this.view, () => ({ effects: effects(), annotations: typedInBar.of(true) }));
  }

  private findRow(): HTMLElement[] {
    const { view } = this;
    const memory = memoryOf(view);
    const expander = this.button({
      name: "toggleReplace",
      label: "Toggle replace",
      face: icon(icons.chevron),
      run: () => this.expand(!memory.expanded),
    });
    const within = this.button({
      name: "within",
      label: "Find in selection",
      letter: "L",
      face: icon(icons.selection),
      run: () => dispatch(view, () => this.scope.set(!this.scope.on)),
    });
    const panels = PANEL_BUTTONS.map(({ name, label, letter, path, toggle, isOpen }) => {
      const keys = `${modifier()}+Alt+${letter}`;
      const made = this.button({ name, label, keys, face: icon(path), run: () => toggle(view) });
      this.painters.push((state) => setPressed(made, isOpen(state)));
      return made;
    });
    this.painters.push((state) => {
      expander.disabled = !canReplace(state);
      setAttribute(expander, "aria-expanded", memory.expanded && canReplace(state));
      within.disabled = !this.scope.available;
      setPressed(within, this.scope.on);
    });
    return [
      expander,
      html(
        "div",
        { class: "cm-search-box" },
        this.find.input,
        this.toggle("caseSensitive", "case", "match case", "Aa", "C"),
        this.toggle("wholeWord", "word", "by word", "ab", "W"),
        this.toggle("regexp", "re", "regexp", ".*", "R"),
      ),
      html(
        "div",
        { class: "cm-search-tools" },
        this.counter.dom,
        this.button({
          name: "prev",
          label: "previous",
          keys: "Shift+Enter",
          face: icon(icons.up),
          run: () => findPrevious(view),
        }),
        this.button({
          name: "next",
          label: "next",
          keys: "Enter",
          face: icon(icons.down),
          run: () => findNext(view),
        }),
        within,
        this.menu.opener,
        this.menu.dom,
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
    const { view } = this;
    const parts = [
      html(
        "div",
        { class: "cm-search-box cm-search-replace" },
        this.replace.input,
        this.toggle("preserveCase", "preserveCase", "Preserve case", "AB", "P"),
      ),
      html(
        "div",
        { class: "cm-search-tools cm-search-replace" },
        this.button({
          name: "replaceNext",
          label: "replace",
          keys: "Enter",
          run: () => replaceNext(view),
        }),
        this.button({
          name: "replaceAll",
          label: "replace all",
          keys: `${modifier()}+Alt+Enter`,
          // The second click of a double click would replace in what the first has made.
          run: ({ detail }) => detail > 1 || this.run("replaceAll"),
        }),
      ),
    ];
    this.painters.push((state) => {
      for (const part of parts) part.hidden = !memoryOf(view).expanded || !canReplace(state);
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

  private toggle(setting: Setting, name: string, label: string, face: string, letter: string) {
    const { view } = this;
    const made = this.button({
      name,
      label,
      letter,
      face: html("span", { "aria-hidden": "true", "data-face": face, dir: "ltr" }),
      run: () => dispatch(view, () => this.change(setting, !valueOf(view.state, setting))),
    });
    this.painters.push((state) => {
      setPressed(made, Boolean(valueOf(state, setting)));
      made.disabled = isBlocked(state, setting);
    });
    return made;
  }

  private expand(expanded: boolean): void {
    memoryOf(this.view).expanded = expanded;
    this.paintControls(this.view.state);
  }

  change(setting: Setting, value: Value): void {
    const effects = () => [effectFor(this.view.state, setting, value)];
    if (isForReplacing(setting)) dispatch(this.view, () => ({ effects: effects() }));
    else this.changeAndSeek(effects);
  }

  private handleKey(event: KeyboardEvent): boolean {
    const { view } = this;
    const { key, altKey, shiftKey } = event;
    const command = event.ctrlKey || event.metaKey;
    if (key === "Escape" && this.menu.isOpen) {
      this.menu.close();
      return true;
    }
    if (event.target === this.find.input && this.extras?.suggestions.handleKey(key)) return true;
    // Held down on a button, Enter clicks it again and again.
    if (key === "Enter" && event.repeat && (event.target as Element).matches("[name=replaceAll]"))
      return true;
    if (runScopeHandlers(view, event, "search-panel")) return true;
    if (key === "Tab" && !command && !altKey) return handleTab(this.dom, event);
    // Even where the host has bound no key for it.
    if (key === "Escape") return closeBar(view);
    const shortcut = altKey && !shiftKey && this.shortcuts.get(letterOf(event) ?? "");
    if (shortcut) shortcut.click();
    const field = [this.find, this.replace].find(({ input }) => input === event.target);
    if (shortcut || !field) return Boolean(shortcut);
    if (key === "ArrowUp" || key === "ArrowDown") return !shiftKey && field.browse(key);
    if (key !== "Enter") return false;
    field.remember();
    if (command && altKey) this.run("replaceAll");
    else if (command) field.breakLine();
    else if (altKey) this.run("selectMatches");
    else if (field === this.replace) this.run("replaceNext");
    else this.run(shiftKey ? "findPrevious" : "findNext");
    return true;
  }

  paintControls(state: EditorState): void {
    const { search, replace } = getSearchQuery(state);
    this.find.show(search);
    this.replace.show(replace);
    for (const painter of this.painters) painter(state);
  }

  paintResults(state: EditorState): void {
    const group = groupOf(state)?.coordinator;
    const findings = { ...state.field(searchField), ...group?.results };
    const { error, notice, coverage } = findings;
    // Rounded down, so that 100% means all of it.
    const percent = Math.floor(100 * (coverage ?? 0) + 1e-9);
    const covered =
      coverage === null ? "" : state.phrase("$% of the query is covered.", formatNumber(percent));
    setAttribute(this.find.input, "aria-invalid", error !== null);
    setText(this.error, error ?? "");
    setText(
      this.message,
      [group?.notice ?? notice ?? covered, caveatOf(this.view, state)].join(" ").trim(),
    );
    this.counter.update(state, findings);
  }
}
