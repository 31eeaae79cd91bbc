import type { EditorState } from "@codemirror/state";
import { renderPhrase, type Phrase } from "../../worker/protocol/index.js";

const formats = new Map<string, Intl.NumberFormat>();

/** In the page's language, or else in English. With `digits`, it has no more significant ones. */
export function formatNumber(value: number, digits?: number): string {
  const language = globalThis.document?.documentElement.lang ?? "";
  // A page's first `Intl.NumberFormat` takes two frames to load its data, and a count rarely needs that.
  if (/^(en|en-US)?$/.test(language) && digits === undefined && Number.isSafeInteger(value))
    return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
  const key = `${language} ${digits}`;
  let format = formats.get(key);
  if (!format) {
    const options = { maximumSignificantDigits: digits };
    try {
      format = new Intl.NumberFormat([language, "en-US"], options);
    } catch {
      format = new Intl.NumberFormat("en-US", options);
    }
    formats.set(key, format);
  }
  return format.format(value);
}

/** Puts one of the worker's phrases into the host's words. */
export function translate(state: EditorState, phrase: Phrase): string {
  return renderPhrase(phrase, (text) => state.phrase(text), formatNumber);
}

/** `many` has a `$` for the count. A host that has translated only that one gets it for 1 too. */
export function countPhrase(state: EditorState, count: number, one: string, many: string): string {
  const figure = formatNumber(count);
  const [singular, plural] = [state.phrase(one), state.phrase(many, figure)];
  const lacksSingular = singular === one && plural !== many.replace("$", figure);
  return count === 1 && !lacksSingular ? singular : plural;
}
