import { html } from "./dom.js";

export function download(name: string, contents: BlobPart[], type: string): void {
  const href = URL.createObjectURL(new Blob(contents, { type }));
  html("a", { href, download: name }).click();
  // The browser may still be reading it when `click` returns.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
