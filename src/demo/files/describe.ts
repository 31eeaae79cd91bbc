import type { Contents } from "./read.js";

const LINE_END_NAMES = { "\n": "LF", "\r\n": "CRLF", "\r": "CR" };

/** How a file was read. */
export function describe({ format, odd, guessed }: Contents): string {
  const mark = format.byteOrderMark ? " with a byte-order mark" : "";
  const facts = [
    format.encoding + (guessed ? " (a guess)" : mark),
    `${odd.length > 0 ? "mixed" : LINE_END_NAMES[format.lineEnd]} line ends`,
    format.endMark && "a closing Ctrl-Z",
    format.gzip && "gzip",
  ];
  const advice = guessed ? " If letters look wrong, read it as another encoding." : "";
  return `${facts.filter(Boolean).join(", ")}.${advice}`;
}

/** What the user should know before they trust a search of it, if anything. */
export function warningFor({ damaged, unreadable, format }: Contents): string {
  if (unreadable) return ` It looks more like ${unreadable}, which cannot be read here.`;
  return damaged ? ` Some bytes are not valid ${format.encoding}, and show as \ufffd.` : "";
}
