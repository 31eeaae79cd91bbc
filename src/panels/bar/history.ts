// What has been typed in the fields: keeping it, walking it with the arrows, and picking from it.
import type { EditorView } from "@codemirror/view";
import { drawnText } from "../../../worker/protocol/index.js";
import { searchConfig, type SearchHistory, type WorkerSearchConfig } from "../../state/config.js";
import { button, html, icon, icons } from "../dom.js";
import { Popover } from "./popover.js";

type FieldName = keyof SearchHistory;
type Store = WorkerSearchConfig["history"];

const MAX_ENTRIES = 50;

/** By the host's store or, with none, by editor. */
const histories = new WeakMap<object, SearchHistory>();

function textsIn(stored: unknown): string[] {
  const isText = (entry: unknown): entry is string => typeof entry === "string" && entry !== "";
  return Array.isArray(stored) ? [...new Set(stored.filter(isText))].slice(-MAX_ENTRIES) : [];
}

function load(store: Store): SearchHistory {
  try {
    const stored = store?.load();
    return { search: textsIn(stored?.search), replace: textsIn(stored?.replace) };
  } catch {
    return { search: [], replace: [] };
  }
}

/** One field's history. */
export class History {
  /** How many steps back the field shows. At 0 it has what the user typed. */
  private depth = 0;
  private draft = "";

  constructor(
    private readonly view: EditorView,
    private readonly field: FieldName,
  ) {}

  /** The newest first. */
  otherThan(text: string): string[] {
    return this.all[this.field].filter((entry) => entry !== text).reverse();
  }

  add(text: string): void {
    const { all, field } = this;
    this.depth = 0;
    if (!text || all[field].at(-1) === text) return;
    all[field] = [...all[field].filter((entry) => entry !== text), text].slice(-MAX_ENTRIES);
    const save = async () =>
      this.store?.save({ search: [...all.search], replace: [...all.replace] });
    // Storage may be forbidden or full, and the bar works without it.
    save().catch(() => {});
  }

  stopBrowsing(): void {
    this.depth = 0;
  }

  /** The text one step back (1) or forward (-1) from `shown`, or null at either end. */
  move(steps: 1 | -1, shown: string): string | null {
    if (this.depth === 0) this.draft = shown;
    const text = [this.draft, ...this.otherThan(this.draft)][this.depth + steps] ?? null;
    if (text !== null) this.depth += steps;
    return text;
  }

  private get store(): Store {
    return this.view.state.facet(searchConfig).history;
  }

  private get all(): SearchHistory {
    const { store, view } = this;
    const history = histories.get(store ?? view) ?? load(store);
    histories.set(store ?? view, history);
    return history;
  }
}

const LABELS = { search: "Search history", replace: "Replacement history" };

/** A list of a field's history, for a pointer. The keyboard has the arrows, so its button is not a stop for Tab. */
export function historyPicker(
  view: EditorView,
  field: FieldName,
  entries: () => string[],
  pick: (text: string) => void,
): Popover {
  const label = view.state.phrase(LABELS[field]);
  const opener = button({ name: `${field}History`, label, face: icon(icons.history) });
  opener.tabIndex = -1;
  const list = html("div", { class: "cm-search-history" });
  const picker = new Popover(list, opener, view.dom);
  const entryFor = (text: string) => {
    const entry = html("button", { type: "button", dir: "auto" }, drawnText(text));
    entry.onclick = () => {
      picker.close();
      pick(text);
    };
    return entry;
  };
  picker.onOpen = () => list.replaceChildren(...entries().map(entryFor));
  return picker;
}
