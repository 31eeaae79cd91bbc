// A group as its host sees it. Only `createSearchGroup` leads to the rest of this folder, so a host
// that makes no group does not ship it.
import { EditorState, Text, type Extension } from "@codemirror/state";
import { EditorView, ViewPlugin } from "@codemirror/view";
import { searchConfig } from "../state/config.js";
import type {
  GroupDocument,
  GroupDocumentHandle,
  SearchGroup,
  SearchGroupConfig,
} from "../state/group.js";
import { BarFollower, type GroupedBar } from "./bar/follower.js";
import { Coordinator } from "./coordinator.js";

function checkFunctions(settings: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(settings))
    if (value !== undefined && typeof value !== "function")
      throw new TypeError(`"${name}" must be a function.`);
}

function checkDocument({ label, element, open, apply, wordChars = "" }: GroupDocument): void {
  checkFunctions({ open: open ?? null, apply });
  if (typeof label !== "string") throw new TypeError('"label" must be a string.');
  if (typeof wordChars !== "string") throw new TypeError('"wordChars" must be a string.');
  if (element && !element.nodeType) throw new TypeError('"element" must be an Element.');
}

function stateOf(doc: string | Text): EditorState {
  if (typeof doc !== "string" && !(doc instanceof Text))
    throw new TypeError('"text" must be a string or a Text.');
  return EditorState.create({ doc });
}

export class Group extends Coordinator implements SearchGroup {
  /** One for all, so that an editor that is reconfigured does not leave and join again. */
  readonly membership: Extension = [
    ViewPlugin.define((view) => {
      const member = this.join(view);
      return { destroy: () => this.leave(member) };
    }),
    EditorView.updateListener.of((update) => this.update(update)),
  ];

  add(spec: GroupDocument): GroupDocumentHandle {
    checkDocument(spec);
    const member = this.addDocument(spec, stateOf(spec.text));
    return {
      setText: (text) => this.textSet(member, stateOf(text)),
      remove: () => this.leave(member),
    };
  }

  followWith(view: EditorView, bar: GroupedBar): BarFollower {
    return new BarFollower(view, bar, this);
  }
}

/** Makes a group, in which editors share the query, the bar and the commands. */
export function createSearchGroup(config: SearchGroupConfig = {}): SearchGroup {
  checkFunctions({ reveal: config.reveal });
  // Vue would wrap an extensible object in a proxy, and with it every member.
  return Object.preventExtensions(new Group(config));
}

export function membership(group: SearchGroup): Extension {
  const extension = (group as Partial<Group>).membership;
  if (!extension) throw new TypeError('The setting "group" must come from createSearchGroup().');
  return extension;
}

export function groupOf(state: EditorState): Group | undefined {
  return state.facet(searchConfig).group as Group | undefined;
}
