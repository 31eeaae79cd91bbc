// All of a group that loads with the page. The rest is loaded when one is made.
import type { EditorState, Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { SearchResults } from "../../state/findings.js";
import { searchConfig } from "../../state/config.js";
import type { SearchGroup } from "../../state/group.js";
import type { Coordinator } from "./coordinator.js";

export class GroupLink implements SearchGroup {
  /** Null until it has been loaded. */
  coordinator: Coordinator | null = null;
  /** One for all, so that an editor that is reconfigured does not leave and join again. */
  extension: Extension | undefined;
  private readonly loaded: Promise<Coordinator>;

  constructor(load: Promise<Coordinator>) {
    this.loaded = load.then((coordinator) => (this.coordinator = coordinator));
  }

  /** Actions run in the order in which they were given. */
  use(action: (coordinator: Coordinator) => void): void {
    if (this.coordinator) action(this.coordinator);
    else void this.loaded.then(action);
  }

  settled(): Promise<SearchResults> {
    return this.loaded.then((coordinator) => coordinator.settled());
  }
}

export function groupOf(state: EditorState): GroupLink | undefined {
  return state.facet(searchConfig).group as GroupLink | undefined;
}

/** The editor with the selected match. */
export function activeEditor(view: EditorView): EditorView {
  return groupOf(view.state)?.coordinator?.activeView ?? view;
}

/** The editor that has the bar, or else this one. */
export function barEditor(view: EditorView): EditorView {
  return groupOf(view.state)?.coordinator?.barView ?? view;
}
