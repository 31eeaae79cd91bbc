import { QueryError } from "../../../protocol/index.js";

const TOO_LARGE = "The regular expression is too large for this browser.";
const TOO_DEEP = "The regular expression needs more backtracking than this browser allows.";

/** JavaScriptCore, whose errors alone have a `line`, reports no match when it reaches a limit. */
const givesUpSilently = "line" in new Error();

function failsOnAnyText(regexp: RegExp): boolean {
  try {
    new RegExp(regexp).test("");
    return false;
  } catch {
    return true;
  }
}

/** Engines compile a pattern when it first runs, so this is also where its size tells. */
export function exec(regexp: RegExp, text: string): RegExpExecArray | null {
  try {
    return regexp.exec(text);
  } catch (error) {
    // V8's message holds the whole pattern. SpiderMonkey's error is of one class for both causes.
    const isSize = error instanceof SyntaxError || failsOnAnyText(regexp);
    throw new QueryError(isSize ? TOO_LARGE : TOO_DEEP);
  }
}

/** Finds the first match from an index on. What the engine cannot do is refused. */
export type Seek = (text: string, index: number) => RegExpExecArray | null;

export function seekerOf(regexp: RegExp): Seek {
  const seek = (pattern: RegExp, text: string, index: number) => {
    pattern.lastIndex = index;
    return exec(pattern, text);
  };
  if (!givesUpSilently) return (text, index) => seek(regexp, text, index);
  // This also matches at the end of any text, so finding nothing means that the engine gave up.
  const orEnd = new RegExp(`${regexp.source}|(?![^])`, regexp.flags);
  return (text, index) => {
    const match = seek(orEnd, text, index);
    if (!match) throw new QueryError(TOO_DEEP);
    return match.index < text.length ? match : seek(regexp, text, text.length);
  };
}
