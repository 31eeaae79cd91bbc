/** The browser has not let the page copy. */
export class CopyRefused extends Error {}

/** For a page served over http, which has no `navigator.clipboard`. It works only soon after a click or a key. */
function copyByCommand(text: string): boolean {
  let isCopied = false;
  const listener = (event: ClipboardEvent) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
    isCopied = event.clipboardData !== null;
  };
  window.addEventListener("copy", listener, true);
  document.execCommand("copy");
  window.removeEventListener("copy", listener, true);
  return isCopied;
}

/** The clipboard needs user activation, which expires during a long export. So it is given a promise where it takes one. */
export async function copy(contents: Promise<Blob>): Promise<void> {
  try {
    if (typeof ClipboardItem === "function")
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": contents })]);
    else await navigator.clipboard.writeText(await (await contents).text());
  } catch {
    if (!copyByCommand(await (await contents).text())) throw new CopyRefused();
  }
}
