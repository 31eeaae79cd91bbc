// All of a group that loads with the page. The rest is loaded when one is made.
import type { EditorState, Extension } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { core, type LoadError } from "../client/loader.js";
import type { Caller, LazyGroup } from "../commands/group.js";
import { searchConfig } from "../state/config.js";
import type { SearchResults } from "../state/findings.js";
import type { GroupDocument, GroupDocumentHandle } from "../state/group.js";
import { addedDocument, stateOf, type AddedDocument } from "./added.js";
import type { Coordinator } from "./coordinator.js";

type Action = (coordinator: Coordinator) => void;

export class GroupLink implements LazyGroup {
  /** Null until it has been loaded. */
  coordinator: Coordinator | null = null;
  /** One for all, so that an editor that is reconfigured does not leave and join again. */
  extension: Extension | undefined;
  readonly editors = new Set<EditorView>();
  private readonly documents = new Set<AddedDocument>();
  /** Until it has loaded: the editor that last set a query. */
  lastAsked: EditorView | undefined;
  private readonly waiting: { action: Action; caller?: Caller }[] = [];
  /** A load has failed, and what the editors did until the next was not kept. */
  private hasMissedEvents = false;

  constructor(create: () => Coordinator) {
    core.whenLoaded(() => this.start(create()));
    this.load();
  }

  /** Actions run in the order in which they were given. One that has to wait is dropped if the load fails. */
  use(action: Action, caller?: Caller): void {
    if (this.coordinator) return action(this.coordinator);
    this.waiting.push({ action, caller });
    this.load();
  }

  /** Like `use`, for a member's events. These do not retry a load that has failed. */
  notify(action: Action): void {
    if (this.coordinator || !this.hasMissedEvents) this.use(action);
  }

  settled(): Promise<SearchResults> {
    return new Promise((resolve) =>
      this.use((coordinator) => resolve(coordinator.settled()), {
        failed: ({ message }) =>
          resolve({ status: "error", count: 0, current: null, error: message }),
      }),
    );
  }

  add(spec: GroupDocument): GroupDocumentHandle {
    const added = addedDocument(spec);
    if (!this.coordinator) this.documents.add(added);
    this.notify((coordinator) => coordinator.add(added));
    return {
      setText: (text) => {
        added.state = stateOf(text);
        this.notify((coordinator) => coordinator.textSet(added));
      },
      remove: () => {
        this.documents.delete(added);
        this.notify((coordinator) => coordinator.leave(added));
      },
    };
  }

  private load(): void {
    core.load().catch((error: LoadError) => {
      this.hasMissedEvents = true;
      for (const { caller } of this.waiting.splice(0)) caller?.failed(error);
    });
  }

  private start(coordinator: Coordinator): void {
    this.coordinator = coordinator;
    // The first to join gives the group its query, which must be the one that a waiting command was called with.
    const first = this.waiting.find(({ caller }) => caller?.view)?.caller?.view ?? this.lastAsked;
    const rank = (view: EditorView) => Number(view !== first);
    if (this.hasMissedEvents) {
      for (const view of [...this.editors].sort((a, b) => rank(a) - rank(b)))
        coordinator.join(view, view.state);
      for (const added of this.documents) coordinator.add(added);
    }
    this.documents.clear();
    this.lastAsked = undefined;
    for (const { action } of this.waiting.splice(0)) action(coordinator);
  }
}

export function groupOf(state: EditorState): GroupLink | undefined {
  return state.facet(searchConfig).group as GroupLink | undefined;
}
