import { getSearchQuery } from "@codemirror/search";
import { EditorView } from "@codemirror/view";
import {
  findNext,
  getStatisticsView,
  searchSettled,
  setStatisticsView,
} from "codemirror-worker-search";
import { Editor } from "./editor.js";
import { Files } from "./files/files.js";
import { geneScreening } from "./genes/panel.js";
import {
  fragmentOf,
  isAddressBehind,
  linkName,
  pushAddress,
  readLink,
  setAddress,
  type Link,
} from "./link.js";
import { element, formatNumber, say, showProgress } from "./page.js";
import { sampleGroups } from "./samples/index.js";
import { linkTo, opensWithPanel, optionsOf } from "./screen.js";
import html from "crelt";

const samples = Object.values(sampleGroups).flat();
const names = samples.map(({ title }) => linkName(title));
/** In the menu. The person's own file comes after the samples. */
let shownIndex = 0;
/** The text came with the link, and is not the sample's. */
let isTextFromLink = false;
/** Whether the address has all of the person's text, once it has caught up. */
let isTextInAddress = false;
/** While a link is being opened, the address is ahead of the screen. */
let isOpening = false;

function showSize(): void {
  const { docs } = editor;
  const sum = (key: "lines" | "length") => docs.reduce((total, doc) => total + doc[key], 0);
  const lines = `${formatNumber(sum("lines"))} ${sum("lines") === 1 ? "line" : "lines"}`;
  setText("size", `${lines}, ${formatNumber(sum("length"))} characters`);
}

function setText(id: string, text: string): void {
  const shown = element(id, HTMLElement);
  if (shown.textContent !== text) shown.textContent = text;
}

/** Brings the address and the footer up to the screen. */
function describeScreen(): void {
  const sample = samples.at(shownIndex);
  showSize();
  isTextInAddress = false;
  // What a person looks for in their own file stays out of the browser's history.
  if (!sample) return setText("left-out", "The link leaves out your file.");
  const hasOwnText = isTextFromLink || (editor.isGroup ? editor.hasUnsavedEdits : editor.isEdited);
  const { link, leftOut } = linkTo(editor, sample, hasOwnText);
  isTextInAddress = link.text !== null;
  if (!isOpening) setAddress(fragmentOf(link));
  setText("left-out", leftOut.length > 0 ? `The link leaves out ${leftOut.join(", and ")}.` : "");
  if (hasOwnText && element("status", HTMLElement).textContent === sample.hint) say("");
}

let isDescribing = false;
const editor = new Editor(element("editor", HTMLElement), () => {
  if (isDescribing) return;
  isDescribing = true;
  // Once for all the editors of a group, and when a new text and its sample have both been set.
  queueMicrotask(() => {
    isDescribing = false;
    describeScreen();
  });
});

const isSafeInAddress = () => isTextInAddress && !isAddressBehind();

addEventListener("beforeunload", (event) => {
  if (editor.hasUnsavedEdits && !isSafeInAddress()) event.preventDefault();
});

element("find", HTMLButtonElement).onclick = () => editor.find();
addEventListener("keydown", (event) => {
  const isModF =
    (event.ctrlKey || event.metaKey) && event.code === "KeyF" && !event.altKey && !event.shiftKey;
  if (!isModF || event.defaultPrevented) return;
  event.preventDefault();
  editor.find();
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

const files = new Files(editor, (name, doc, extensions, exportLineBreak) => {
  const { view } = editor;
  const screening = view.plugin(geneScreening) !== null;
  ownFile.textContent = name;
  element("save", HTMLButtonElement).disabled = false;
  if (shownIndex < samples.length) pushAddress("");
  shownIndex = menu.selectedIndex = ownFile.index;
  editor.show({
    doc,
    exportLineBreak,
    query: { search: screening ? "" : getSearchQuery(view.state).search },
    statistics: getStatisticsView(view.state).open,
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

/** With no link, the person has chosen it in the menu. `problems` take the place of its hint. */
async function showSample(index: number, link?: Link, problems: string[] = []): Promise<void> {
  const sample = samples[index];
  const { text, hint, search, caseSensitive, results, extensions, cells, files: sources } = sample;
  const isGroup = (cells ?? sources) !== undefined;
  const request = ++requests;
  const isWanted = () => request === requests && menu.selectedIndex === index;
  // Back will bring that text again.
  const isKept = link !== undefined && isSafeInAddress();
  const [docBefore] = editor.docs;
  isOpening = link !== undefined;
  menu.selectedIndex = index;
  files.stopReading();
  say("Generating…");
  const ownText = isGroup ? null : (link?.text ?? null);
  const doc = ownText ?? (await text((share) => isWanted() && showProgress(share)));
  if (!isWanted()) return;
  showProgress(null);
  // Asked only now, because the person's text can be edited while the sample is being made.
  if (!(isKept && editor.docs[0] === docBefore) && !files.mayDiscard()) return keepChanges();
  files.close();
  if (!link) pushAddress(`#sample=${names[index]}`);
  [shownIndex, isTextFromLink] = [index, ownText !== null];
  const query = link?.query ?? { search, caseSensitive };
  const options = { ...optionsOf(sample, query), ...link?.options };
  const statistics = link?.panel.open ?? opensWithPanel(sample);
  const view = editor.show({
    doc,
    query,
    options,
    statistics,
    results,
    extensions,
    cells,
    files: sources,
  });
  // There is no one text to save.
  element("save", HTMLButtonElement).disabled = isGroup;
  say(problems.join(" ") || (isTextFromLink ? "" : hint), problems.length > 0);
  const { from, step, ...panel } = link?.panel ?? {};
  view.dispatch({ effects: setStatisticsView.of(panel) });
  if (query.search) await showFirstMatch(view, isWanted);
  if (!isWanted()) return;
  isOpening = false;
  // Last, since selecting a match starts the trace afresh.
  view.dispatch({ effects: setStatisticsView.of({ from, step }) });
}

function keepChanges(): void {
  menu.selectedIndex = shownIndex;
  isOpening = false;
  if (shownIndex < samples.length) describeScreen();
  else setAddress("");
  say("You kept your changes.");
}

function followLink(): void {
  const { link, problems } = readLink();
  const index = link.sample ? names.indexOf(link.sample) : 0;
  if (index < 0) problems.unshift(`There is no sample "${link.sample}", so this is the first one.`);
  void showSample(Math.max(index, 0), link, problems);
}

menu.onchange = () => void showSample(menu.selectedIndex);
addEventListener("hashchange", followLink);
followLink();
