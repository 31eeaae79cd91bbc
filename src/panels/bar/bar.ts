import type { EditorState } from "@codemirror/state";
import { runScopeHandlers, type EditorView, type Panel, type ViewUpdate } from "@codemirror/view";
import type { Chore } from "../../client/chore.js";
import { whenApplied } from "../../client/dispatch.js";
import { findNext, findPrevious, selectMatches } from "../../commands/navigate.js";
import { closeBar, openBars, type OpenBar } from "../../commands/open.js";
import { replaceAllUnless, replaceNextUnless } from "../../commands/replacing/replace.js";
import { growsWithText } from "../../commands/sight.js";
import { tallies } from "../../commands/tallies.js";
import { groupOf } from "../../groups/group.js";
import { hasControl, searchConfig } from "../../state/config.js";
import { searchUpdate } from "../../state/findings.js";
import { formatNumber } from "../../state/format.js";
import { byCommand, typedInBar } from "../../state/origin.js";
import { searchField } from "../../state/results.js";
import { hostSettings } from "../../state/stock-config.js";
import { isKeyRepeating, watchKeys, type BarCommand } from "../../state/stock-keys.js";
import { PanelColours } from "../colours.js";
import { html, setAttribute, setText } from "../dom.js";
import { guardKeys } from "../key-guard.js";
import { Controls, isReplaceOpen, replaceRowOpen } from "./controls.js";
import { Field } from "./field.js";
import { GoToNumber } from "./go-to.js";
import { Legend } from "./hints/legend.js";
import { Offers } from "./hints/offers.js";
import { PreviewSwitch, SpokenPreview } from "./hints/preview.js";
import { Suggestions } from "./hints/suggestions.js";
import { handleTab, letterOf } from "./keys.js";
import { Menu } from "./menu.js";
import { Overflow } from "./overflow.js";
import { selectAllAndFocus } from "./select-all.js";
import { Seeding, SelectionScope } from "./selection.js";
import { change, searchFor } from "./settings.js";
import { caveatOf, Counter, say } from "./status.js";
import { UndoRoute } from "./undo.js";

const controlsIn = (state: EditorState) => JSON.stringify(state.facet(searchConfig).controls ?? {});

/** Something in the bar that follows the editor by itself. */
interface Part {
  chore?: Chore;
  update?(update: ViewUpdate): void;
  destroy?(): void;
}

/** The find bar. */
export class Bar implements Panel, OpenBar {
  readonly dom: HTMLElement;
  readonly find: Field;
  readonly replace: Field;
  readonly counter: Counter;
  readonly scope: SelectionScope;
  readonly undo: UndoRoute;
  private readonly offers: Offers;
  private readonly spokenPreview: SpokenPreview;
  private previewSwitch: PreviewSwitch | undefined;
  private readonly controls: Controls;
  private readonly menu: Menu;
  private readonly seeding: Seeding;
  private readonly suggestions: Suggestions;
  private readonly madeWith: string;
  private readonly parts: Part[];
  /** The rows that come and go. */
  private readonly notes = html("div", { class: "cm-search-notes" });
  private readonly message = html("div", { class: "cm-search-message" });
  private readonly error = html("div", {
    class: "cm-search-message cm-search-error",
    role: "alert",
  });

  constructor(private readonly view: EditorView) {
    const { state } = view;
    this.madeWith = controlsIn(state);
    this.dom = html("div", {
      class: "cm-search cm-search-bar",
      role: "group",
      "aria-label": state.phrase("Find and replace"),
    });
    this.scope = new SelectionScope(view);
    this.find = new Field(view, "search", state.phrase("Find"), (search) =>
      searchFor(view, search),
    );
    this.replace = new Field(view, "replace", state.phrase("Replace"), (replace) =>
      change(view, { replace }),
    );
    const { input } = this.find;
    input.setAttribute("main-field", "true");
    // The next key would then be the first of a new query.
    input.onselect = input.onfocus = () =>
      queueMicrotask(() => {
        if (input.selectionEnd - input.selectionStart === input.value.length)
          view.plugin(tallies)?.prepare("");
      });
    this.seeding = new Seeding(view, input, this.scope);
    this.counter = new Counter(view);
    this.undo = new UndoRoute(view, this.dom, this.replace.input);
    this.controls = new Controls(view, this);
    this.suggestions = new Suggestions(view, input);
    const goTo = new GoToNumber(view, this.counter.dom, this.dom, input);
    this.menu = new Menu(
      view,
      this.controls.menu,
      () => goTo.open(),
      () => void selectAllAndFocus(view, this.dom),
    );
    this.spokenPreview = new SpokenPreview(view, this.replace.input);
    this.offers = new Offers(view, { search: input, replace: this.replace.input });
    const legend = new Legend(view);
    this.parts = [this.scope, this.menu, this.suggestions, this.spokenPreview, legend, this.undo];
    input.after(this.suggestions.list);
    if (hasControl(state, "replace")) this.controls.dom.append(this.spokenPreview.dom);
    this.notes.append(
      this.error,
      this.message,
      html(
        "div",
        { class: "cm-search-offers", "aria-live": "polite" },
        this.offers.dom,
        this.suggestions.correction,
      ),
      legend.dom,
    );
    this.dom.append(this.controls.dom, this.notes, this.counter.progressBar);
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

  get isUpToDate(): boolean {
    return this.madeWith === controlsIn(this.view.state);
  }

  mount(): void {
    const { view, dom } = this;
    const group = groupOf(view.state);
    openBars.set(view, this);
    this.find.input.focus();
    this.find.input.select();
    if (hasControl(view.state, "options"))
      this.parts.push(new Overflow(dom, this.controls.menu.dom, () => this.menu.paint(view.state)));
    view.requestMeasure(this.placeNotes);
    this.previewSwitch = new PreviewSwitch(view, dom);
    this.parts.push(new PanelColours(view, dom), {
      destroy: watchKeys(dom.ownerDocument.defaultView ?? window),
    });
    if (group) this.parts.push(group.followWith(view, this));
  }

  update(update: ViewUpdate): void {
    // The extension has been taken out, and this bar is about to follow.
    if (!update.state.field(searchField, false)) return;
    for (const tr of update.transactions) {
      this.scope.follow(tr, this.view);
      this.seeding.follow(tr);
    }
    if (update.heightChanged) this.view.requestMeasure(this.placeNotes);
    if (update.transactions.length === 0) return;
    const { state, transactions } = update;
    const areOurs = transactions.every(
      (tr) =>
        !tr.annotation(typedInBar) && (tr.annotation(searchUpdate) ?? tr.annotation(byCommand)),
    );
    if (!areOurs || update.docChanged) this.paintControls(state);
    this.paintResults(state);
    for (const part of this.parts) part.update?.(update);
  }

  destroy(): void {
    this.find.remember();
    this.replace.remember();
    this.counter.chore.cancel();
    this.offers.stop();
    this.previewSwitch?.destroy();
    if (openBars.get(this.view) === this) openBars.delete(this.view);
    for (const part of this.parts) {
      part.chore?.cancel();
      part.destroy?.();
    }
  }

  reopen(): void {
    this.seeding.reopen();
  }

  showReplace(): void {
    const { find, replace } = this;
    this.expand(true);
    if (find.input.value === "") return;
    replace.input.focus();
    replace.input.select();
  }

  run(command: BarCommand): void {
    const { view, dom } = this;
    if (command === "replaceAll" && isKeyRepeating()) return;
    if (command === "replaceNext" || command === "replaceAll") this.runReplacing(command);
    else if (command === "selectMatches" && dom.contains(view.root.activeElement))
      void selectAllAndFocus(view, dom);
    else ({ findNext, findPrevious, selectMatches })[command](view);
  }

  private runReplacing(command: "replaceNext" | "replaceAll"): void {
    const { view, find, replace } = this;
    // Nothing is replaced with a text that the user cannot see.
    if (!hasControl(view.state, "replace")) return;
    if (!isReplaceOpen(view)) return this.expand(true);
    const commandFor = command === "replaceAll" ? replaceAllUnless : replaceNextUnless;
    const seen = [find.input.value, replace.input.value];
    const replaceAsSeen = () =>
      seen[0] === find.applied && seen[1] === replace.applied
        ? this.offers.replaceUnlessInDoubt(commandFor)
        : say(view, view.state.phrase("Nothing was replaced. The editor refused what you typed."));
    // What has been typed may not be in the state yet, and the host may drop it.
    whenApplied(view, replaceAsSeen, { isCommand: true });
  }

  expand(expanded: boolean): void {
    replaceRowOpen.set(this.view, expanded);
    this.paintControls(this.view.state);
  }

  /** A bar that is held by its lower edge has them above, so that a new row moves no button from under the pointer. */
  private readonly placeNotes = {
    read: (view: EditorView) => {
      const isStuck =
        view.dom.getBoundingClientRect().bottom >
        view.dom.ownerDocument.documentElement.clientHeight;
      return this.notes.offsetHeight > 0 ? null : !this.top && (!growsWithText(view) || isStuck);
    },
    write: (areAbove: boolean | null) => {
      if (areAbove !== null) this.dom.classList.toggle("cm-search-notesAbove", areAbove);
    },
  };

  private closePopover(): boolean {
    const field = [this.find, this.replace].find(({ picker }) => picker.isOpen);
    const open = field?.picker ?? (this.controls.menu.isOpen ? this.controls.menu : null);
    open?.close();
    field?.input.focus();
    return open !== null;
  }

  private handleKey(event: KeyboardEvent): boolean {
    const { view } = this;
    const { key, altKey, shiftKey } = event;
    const command = event.ctrlKey || event.metaKey;
    if (key === "Escape" && this.closePopover()) return true;
    if (event.target === this.find.input && this.suggestions.handleKey(key)) return true;
    // Held down on a button, Enter clicks it again and again.
    if (key === "Enter" && event.repeat && (event.target as Element).matches("[name=replaceAll]"))
      return true;
    if (runScopeHandlers(view, event, "search-panel")) return true;
    if (key === "Tab" && !command && !altKey) return handleTab(this.dom, event);
    // Even where the host has bound no key for it.
    if (key === "Escape") return closeBar(view);
    const shortcut = altKey && !shiftKey && this.controls.shortcuts.get(letterOf(event) ?? "");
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
    this.find.paint();
    this.replace.paint();
    this.controls.paint(state);
    this.previewSwitch?.update();
  }

  paintResults(state: EditorState): void {
    const group = groupOf(state);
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
    this.offers.refresh();
    this.spokenPreview.refresh();
    this.undo.paint();
  }
}
