import { QueryError } from "../../../protocol/index.js";
import { withoutSlips } from "./slips.js";

/** Compiles with `u` if the pattern allows that once its slips are mended, and otherwise without. */
export function compileRegExp(source: string, caseSensitive: boolean): RegExp {
  const flags = caseSensitive ? "gm" : "gim";
  const strict = (pattern: string) => {
    try {
      return new RegExp(pattern, `${flags}u`);
    } catch {
      return null;
    }
  };
  try {
    return strict(source) ?? strict(withoutSlips(source)) ?? new RegExp(source, flags);
  } catch (error) {
    const { message } = error as SyntaxError;
    // V8 repeats the pattern, with flags that the user never typed.
    const cause = message.slice(message.lastIndexOf(": ") + 1).trim();
    throw new QueryError(`Invalid regular expression: ${cause}.`);
  }
}
