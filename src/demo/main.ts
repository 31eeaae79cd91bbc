import { getSearchQuery } from "@codemirror/search";
import type { Text } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { findNext, searchSettled } from "codemirror-worker-search";
import html from "crelt";
import { Editor } from "./editor.js";
import { Files } from "./files/files.js";
import { geneScreening } from "./genes/panel.js";
import { clearLink, linkName, readLink, writeLink, type Query } from "./link.js";
import { element, formatNumber, say, showProgress } from "./page.js";
import { sampleGroups } from "./samples/index.js";

const samples = Object.values(sampleGroups).flat();
const names = samples.map(({ title }) => linkName(title));
/** In the menu. The person's own file comes after the samples. */
let shownIndex = 0;

function showSize(doc: Text): void {
  const lines = `${formatNumber(doc.lines)} ${doc.lines === 1 ? "line" : "lines"}`;
  element("size", HTMLElement).textContent = `${lines}, ${formatNumber(doc.length)} characters`;
}

const editor = new Editor(element("editor", HTMLElement), showSize, (query) => {
  // What a person looks for in their own file stays out of the browser's history.
  if (shownIndex < samples.length) writeLink(names[shownIndex], query);
});

const themeButton = element("theme", HTMLButtonElement);
function setDark(dark: boolean): void {
  document.documentElement.classList.toggle("dark", dark);
  themeButton.setAttribute("aria-pressed", String(dark));
  themeButton.onclick = () => setDark(!dark);
  editor.setDark(dark);
}
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
prefersDark.onchange = () => setDark(prefersDark.matches);
setDark(prefersDark.matches);

const menu = element("sample", HTMLSelectElement);
for (const [label, group] of Object.entries(sampleGroups)) {
  menu.append(html("optgroup", { label }, ...group.map(({ title }) => html("option", {}, title))));
}

const ownFile = html("option", { disabled: true, hidden: true });
menu.append(ownFile);

const files = new Files(editor, (name, doc, extensions) => {
  const { view } = editor;
  const screening = view.plugin(geneScreening) !== null;
  ownFile.textContent = name;
  element("save", HTMLButtonElement).disabled = false;
  shownIndex = menu.selectedIndex = ownFile.index;
  clearLink();
  editor.show({
    doc,
    query: { search: screening ? "" : getSearchQuery(view.state).search },
    statistics: view.dom.querySelector(".cm-search-stats") !== null,
    extensions: [extensions, screening ? [geneScreening, EditorView.lineWrapping] : []],
  });
});

async function showFirstMatch(view: EditorView, isWanted: () => boolean): Promise<void> {
  findNext(view);
  const { current } = await searchSettled(view);
  // A step scrolls no further than it must, and the panels that open next could cover the match.
  if (current === 1 && isWanted())
    view.dispatch({
      effects: EditorView.scrollIntoView(view.state.selection.main, { y: "center" }),
    });
}

let requests = 0;

/** `query` takes the place of the sample's own. `warning` takes the place of its hint. */
async function showSample(index: number, query: Query | null = null, warning = ""): Promise<void> {
  const { text, hint, ownPanel, search, caseSensitive, ...settings } = samples[index];
  const request = ++requests;
  const isWanted = () => request === requests && menu.selectedIndex === index;
  menu.selectedIndex = index;
  files.stopReading();
  say("Generating…");
  const doc = await text((share) => isWanted() && showProgress(share));
  if (!isWanted()) return;
  showProgress(null);
  // Asked only now, because the person's file can be edited while the sample is being made.
  if (!files.close()) {
    menu.selectedIndex = shownIndex;
    return say("You kept your changes.");
  }
  shownIndex = index;
  query ??= { search, caseSensitive };
  // The samples' other options cannot be combined with a regexp.
  if (query.regexp) settings.options = { syntax: settings.options?.syntax ?? "all" };
  const view = editor.show({ ...settings, doc, query, statistics: !ownPanel });
  writeLink(names[index], getSearchQuery(view.state));
  if (query.search) void showFirstMatch(view, isWanted);
  // There is no one text to save.
  element("save", HTMLButtonElement).disabled = (settings.cells ?? settings.files) !== undefined;
  say(warning || hint, warning !== "");
}

function followLink(): void {
  const { sample, query } = readLink();
  const index = sample ? names.indexOf(sample) : 0;
  const warning = index < 0 ? `There is no sample "${sample}", so this is the first one.` : "";
  void showSample(Math.max(index, 0), query, warning);
}

menu.onchange = () => void showSample(menu.selectedIndex);
addEventListener("hashchange", followLink);
followLink();
