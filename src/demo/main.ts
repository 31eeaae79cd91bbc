import { formatNumber } from "../format.js";
import { html } from "../panels/dom.js";
import { Editor } from "./editor.js";
import { element, say } from "./page.js";
import { sampleGroups, type Sample } from "./samples/index.js";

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

async function showSample({
  title,
  text,
  hint,
  search,
  options,
  extensions,
  ownPanel,
}: Sample): Promise<void> {
  const isWanted = () => menu.value === title;
  const doc = await text((share) => isWanted() && say(`Generating… ${Math.floor(100 * share)}%`));
  if (!isWanted()) return;
  editor.show({ doc, search, options, statistics: !ownPanel, extensions });
  say(hint);
}

menu.onchange = () => void showSample(samples[menu.selectedIndex]);
void showSample(samples[0]);
