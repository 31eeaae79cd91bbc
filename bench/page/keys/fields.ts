// The fields that `keys` types into. One is shown at a time, in the same place.
import { basicSetup } from "codemirror";
import { workerSearch } from "codemirror-worker-search";
import type { Sample } from "../../texts/catalog.js";
import { fetchText, makeEditor } from "../editor.js";
import { pause, rest } from "../timing.js";
import { barIn, openBar, openPreview, openScript } from "./bar.js";
import { openDocuments, openGroup } from "./group.js";
import { Probe, type Field, type KeyResult } from "./probe.js";

const openers = {
  ours: (parent, text) => openBar(parent, text, false),
  panel: (parent, text) => openBar(parent, text, true),
  preview: (parent, text) => openPreview(parent, text, "e"),
  previewOfGroup: (parent, text) => openPreview(parent, text, "(e)\\w+"),
  script: (parent, text) => openScript(parent, text, "all"),
  scriptCode: (parent, text) => openScript(parent, text, "code"),
  cell: (parent, text) => openGroup(parent, text, 1),
  notebook: (parent, text) => openGroup(parent, text, 200),
  cellByRegExp: (parent, text) => openGroup(parent, text, 1, true),
  notebookByRegExp: (parent, text) => openGroup(parent, text, 200, true),
  joined: (parent, text) => openDocuments(parent, text, false),
  files: (parent, text) => openDocuments(parent, text, true),
  joinedByRegExp: (parent, text) => openDocuments(parent, text, false, true),
  filesByRegExp: (parent, text) => openDocuments(parent, text, true, true),
  // Loaded only into its own page.
  monaco: async (parent, text) => (await import("./monaco.js")).openMonaco(parent, text),
} satisfies Record<string, (parent: HTMLElement, text: string) => Field | Promise<Field>>;

export type FieldName = keyof typeof openers;

const opened = new Map<FieldName, { parent: HTMLElement; field: Field }>();
let probe: Probe | undefined;

export async function openFields(names: FieldName[], sample: Sample): Promise<void> {
  const text = await fetchText(sample);
  for (const name of names) {
    const parent = document.body.appendChild(document.createElement("div"));
    opened.set(name, { parent, field: await openers[name](parent, text) });
    parent.hidden = names.length > 1;
  }
}

export async function watchField(name: FieldName): Promise<void> {
  const chosen = opened.get(name);
  if (!chosen) throw new Error(`The field "${name}" is not open.`);
  for (const { parent } of opened.values()) parent.hidden = parent !== chosen.parent;
  chosen.field.input.focus();
  // An editor that comes into view measures itself, which is no part of a key.
  await pause(100);
  probe = new Probe(chosen.field);
}

let findField: (() => Field) | undefined;

/** An editor with the focus, in which nothing has been searched yet. */
export async function openUnsearched(name: "ours" | "monaco", sample: Sample): Promise<void> {
  const text = await fetchText(sample);
  if (name === "ours") {
    const view = makeEditor(text, [basicSetup, workerSearch()]);
    view.focus();
    findField = () => barIn(view);
  } else {
    const { makeMonaco, widgetIn } = await import("./monaco.js");
    const parent = document.body.appendChild(document.createElement("div"));
    const monaco = makeMonaco(parent, text);
    // With the cursor in a word, the widget would first search for that.
    monaco.updateOptions({ find: { seedSearchStringFromSelection: "never" } });
    monaco.focus();
    findField = () => widgetIn(parent);
  }
  await rest(sample);
}

/** For once a key has opened its field. */
export function watchOpenedField(): void {
  if (!findField) throw new Error("No editor is open.");
  probe = new Probe(findField());
}

export function keyResults(): Promise<KeyResult[]> {
  if (!probe) throw new Error("No field is being watched.");
  return probe.finish();
}
