import { getSearchQuery } from "@codemirror/search";
import { EditorView } from "@codemirror/view";
import html from "crelt";
import { Editor } from "./editor.js";
import { Files } from "./files/files.js";
import { geneScreening } from "./genes/panel.js";
import { element, formatNumber, say, showProgress } from "./page.js";
import { sampleGroups } from "./samples/index.js";

const editor = new Editor(element("editor", HTMLElement), (doc) => {
  const lines = `${formatNumber(doc.lines)} ${doc.lines === 1 ? "line" : "lines"}`;
  element("size", HTMLElement).textContent = `${lines}, ${formatNumber(doc.length)} characters`;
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
const samples = Object.values(sampleGroups).flat();
for (const [label, group] of Object.entries(sampleGroups)) {
  menu.append(html("optgroup", { label }, ...group.map(({ title }) => html("option", {}, title))));
}

const ownFile = html("option", { disabled: true, hidden: true });
menu.append(ownFile);
let shownIndex = 0;

const files = new Files(editor, (name, doc, extensions) => {
  const { view } = editor;
  const screening = view.plugin(geneScreening) !== null;
  ownFile.textContent = name;
  element("save", HTMLButtonElement).disabled = false;
  shownIndex = menu.selectedIndex = ownFile.index;
  editor.show({
    doc,
    search: screening ? "" : getSearchQuery(view.state).search,
    statistics: view.dom.querySelector(".cm-search-stats") !== null,
    extensions: [extensions, screening ? [geneScreening, EditorView.lineWrapping] : []],
  });
});

async function showSample(index: number): Promise<void> {
  const { text, hint, ownPanel, ...settings } = samples[index];
  const isWanted = () => menu.selectedIndex === index;
  shownIndex = index;
  say("Generating…");
  const doc = await text((share) => isWanted() && showProgress(share));
  if (!isWanted()) return;
  editor.show({ ...settings, doc, statistics: !ownPanel });
  // There is no one text to save.
  element("save", HTMLButtonElement).disabled = (settings.cells ?? settings.files) !== undefined;
  showProgress(null);
  say(hint);
}

menu.onchange = () => {
  if (files.close()) void showSample(menu.selectedIndex);
  else menu.selectedIndex = shownIndex;
};
void showSample(0);
