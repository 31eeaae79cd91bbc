import { QueryError } from "../protocol/index.js";

/** How V8, SpiderMonkey and JavaScriptCore say that a string or an array cannot be that large. */
const NO_MEMORY =
  /allocation (?:failed|size overflow)|invalid (?:string|array) length|array length: \d{10}|out of memory|length too large/i;

/** The refusal that an error amounts to, if the input is to blame and any worker would fail alike. */
export function refusalOf(error: unknown): QueryError | null {
  if (error instanceof QueryError) return error;
  if (!NO_MEMORY.test(String(error))) return null;
  return new QueryError("The search needs more memory than the browser gives it.");
}
