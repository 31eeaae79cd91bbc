/**
 * Runs in the page. Reads an editor as a person would: it drops what is struck through, and takes
 * what is drawn in its place. It goes by the computed styles, and not by the product's classes.
 */
export function readPreview(content) {
  const isStruck = (style) => style.textDecorationLine.includes("line-through");
  let text = "";
  let takesBreak;
  const read = (node, struck) => {
    if (node.nodeType === 3) return void (text += struck ? "" : node.data);
    for (const child of node.childNodes) read(child, struck || isStruck(getComputedStyle(node)));
    const after = getComputedStyle(node, "::after");
    if (after.content === '"↵"' && isStruck(after)) takesBreak = true;
    text += node.dataset.text?.replaceAll("↵", "\n").replaceAll("⇥", "\t") ?? "";
  };
  const lines = [...content.querySelectorAll(".cm-line")];
  for (const line of lines) {
    takesBreak = false;
    read(line, false);
    if (line !== lines.at(-1) && !takesBreak) text += "\n";
  }
  return text;
}

/** What is drawn after each match, inside a locator. */
export const drawnIn = (locator) =>
  locator
    .locator(".cm-searchMatch-replacement")
    .evaluateAll((all) => all.map(({ dataset }) => dataset.text));
