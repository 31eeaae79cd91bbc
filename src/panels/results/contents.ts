// What the list's panel holds, and keeping it up with the editors.
import { Transaction } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import { activeEditor } from "../../commands/command.js";
import { isPreviewing, sameTemplate, templateOf } from "../../commands/replacing/template.js";
import { groupOf, type Group } from "../../groups/group.js";
import { getSearchResults, searchField } from "../../state/results.js";
import { handleKey } from "./keys.js";
import { List } from "./list.js";
import { editorOf, whatToList, type Home, type Listed } from "./listed.js";
import { linesPhrase } from "./row.js";
import { Source } from "./source.js";
import { Toolbar } from "./toolbar.js";

/** A group's editors are all told of a query before they are listed, which no key should wait for. */
const GROUP_DELAY_MS = 120;

/** Whether the host has appended lines. Neither typing nor loading a text counts. */
function isGrowth(tr: Transaction): boolean {
  const { length } = tr.startState.doc;
  let appends = false;
  tr.changes.iterChanges((from, _to, _fromB, _toB, text) => {
    appends ||= from === length && text.lines > 1;
  }, true);
  return appends && length > 0 && tr.annotation(Transaction.userEvent) === undefined;
}

const byGroup = new WeakMap<Group, Contents>();

/**
 * A group's contents last for as long as its list is open, and pass from panel to panel. Going to a
 * row may open a document, and the host may then end the editor's panels in the middle of a key.
 */
export class Contents implements Home {
  readonly toolbar: Toolbar;
  readonly list: List;
  /** The element of the panel that shows them. Null between two panels. */
  private panel: HTMLElement | null = null;
  /** The control that had the focus when the last panel ended. */
  private focused: HTMLElement | null = null;
  /** The members, texts, searches and names that the list was made from. Null while it has to be made anew. */
  private listed: unknown[] | null = null;
  private searchVersion: number | undefined;
  /** A selection has been set, and the list has yet to go there. */
  private hasMoved = true;
  private timer: ReturnType<typeof setTimeout> | undefined;

  private constructor(
    public view: EditorView,
    /** Kept, since the editor may have lost its configuration by the time that this is closed. */
    private readonly group: Group | undefined,
  ) {
    this.toolbar = new Toolbar(this, {
      listed: () => this.whatToList(),
      filtered: () => {
        this.restart();
        this.refresh();
      },
      toggleFollowing: () => this.list.toggleFollowing(),
    });
    this.list = new List(this, {
      counted: ({ lines = 0 }) => this.toolbar.show(linesPhrase(this.view.state, lines), lines > 0),
      refused: (message) => this.showNoRows(message),
      following: (isFollowing) => this.toolbar.showFollowing(isFollowing),
    });
    this.list.scroller.dom.onkeydown = (event) => {
      if (handleKey(this.list, this.toolbar, event)) event.preventDefault();
    };
    if (!group) return;
    byGroup.set(group, this);
    group.listen(this.refresh);
    group.followers.add(this.follow);
  }

  static for(view: EditorView): Contents {
    const group = groupOf(view.state);
    return (group && byGroup.get(group)) ?? new Contents(view, group);
  }

  enter(panel: HTMLElement, view: EditorView): void {
    const { toolbar, list } = this;
    if (this.panel) this.leave(this.panel);
    [this.panel, this.view] = [panel, view];
    panel.append(toolbar.dom, list.scroller.dom);
    // By then the editor's update has ended, and a new bar has focused its own field.
    queueMicrotask(() => {
      if (this.panel !== panel) return;
      this.focused?.focus({ preventScroll: true });
      this.focused = null;
      list.scroller.reattached();
      this.refresh();
    });
  }

  leave(panel: HTMLElement): void {
    if (panel !== this.panel) return;
    const { activeElement } = this.view.root;
    if (panel.contains(activeElement)) this.focused = activeElement as HTMLElement;
    this.panel = null;
    queueMicrotask(this.refresh);
  }

  update(update: ViewUpdate): void {
    const { view, state, transactions } = update;
    if (view !== this.view || !state.field(searchField, false) || transactions.length === 0) return;
    for (const tr of transactions) this.follow(tr, view);
    if (isPreviewing(state) && !sameTemplate(templateOf(update.startState), templateOf(state)))
      this.list.redraw();
    queueMicrotask(this.refresh);
  }

  private closeUnlessAwaited(): void {
    const { group } = this;
    if (group?.members.shared.list && group.members.shared.barOpen) return;
    this.restart();
    if (group?.listeners.delete(this.refresh)) byGroup.delete(group);
    group?.followers.delete(this.follow);
    if (this.focused) activeEditor(this.view).focus();
    this.focused = null;
  }

  private readonly follow = (tr: Transaction, view: EditorView): void => {
    if (tr.selection) this.hasMoved = this.list.sent.size === 0;
    if (tr.docChanged) this.list.edited(tr, view);
    if (isGrowth(tr)) this.toolbar.offerFollowing();
  };

  private whatToList(): Listed[] {
    return whatToList(this.view, this.toolbar.filter.invert);
  }

  private restart(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.listed = null;
    this.hasMoved = true;
    this.list.restart();
  }

  private showNoRows(reason: string): void {
    this.list.clear();
    this.toolbar.show(reason, false);
  }

  private readonly refresh = (): void => {
    const { view, group } = this;
    if (!this.panel) return this.closeUnlessAwaited();
    // In a group, an editor's own search also changes when it is opened or catches up.
    const version = (group?.members.shared ?? view.state.field(searchField, false))?.searchVersion;
    if (version !== this.searchVersion) this.restart();
    this.searchVersion = version;
    const { status, error } = group?.results ?? getSearchResults(view.state);
    if (status === "searching") return;
    if (status !== "done") {
      this.restart();
      return this.showNoRows(error ?? view.state.phrase("No query"));
    }
    if (!group) return this.relist();
    this.timer ??= setTimeout(
      () => {
        this.timer = undefined;
        if (this.panel && group.results.status === "done") this.relist();
      },
      this.listed ? 0 : GROUP_DELAY_MS,
    );
  };

  private relist(): void {
    const { view, list, listed } = this;
    const all = this.whatToList();
    const basis = [
      view,
      isPreviewing(view.state),
      ...all.flatMap((one) => [
        one,
        one.state.doc,
        one.state.field(searchField, false)?.search,
        editorOf(one)?.contentDOM.getAttribute("aria-label"),
      ]),
    ];
    const isSame =
      listed?.length === basis.length && basis.every((part, index) => part === listed[index]);
    if (!isSame) {
      this.listed = basis;
      const columns = () => list.scroller.columns;
      list.setSource((last) => new Source(view, all, this.toolbar.filter, columns, last));
    }
    const active = activeEditor(view);
    const { from } = active.state.selection.main;
    const isAtMatch =
      getSearchResults(active.state).current !== null && !this.toolbar.filter.invert;
    if (isAtMatch && this.hasMoved) list.follow(active, from);
    // That a selection is a match may only be known later.
    this.hasMoved &&= !isAtMatch;
  }
}
