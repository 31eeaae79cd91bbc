// The page's address names a sample and a query: `#sample=typos&query=colour&case`.
import type { SearchQuery } from "@codemirror/search";

export interface Query {
  search: string;
  caseSensitive?: boolean;
  wholeWord?: boolean;
  regexp?: boolean;
}

export interface Link {
  sample: string | null;
  /** Null for the sample's own. */
  query: Query | null;
}

const FLAGS = { case: "caseSensitive", word: "wholeWord", regexp: "regexp" } as const;

/** "Server log, 32 MB" is `server-log-32-mb`. */
export function linkName(title: string): string {
  return title.toLowerCase().replace(/[^a-z0-9]+/g, "-");
}

export function readLink(): Link {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const search = parameters.get("query");
  const flags = Object.entries(FLAGS).map(([name, flag]) => [flag, parameters.has(name)] as const);
  return {
    sample: parameters.get("sample"),
    query: search === null ? null : { search, ...Object.fromEntries(flags) },
  };
}

/** Safari throws if the address changes too often. */
const WRITE_DELAY_MS = 350;
let timer: ReturnType<typeof setTimeout> | undefined;

function setFragment(fragment: string, delay: number): void {
  const { hash, pathname, search } = location;
  clearTimeout(timer);
  // An address that the person has entered meanwhile stays.
  const write = () =>
    location.hash === hash && history.replaceState(null, "", pathname + search + fragment);
  timer = setTimeout(write, delay);
}

export function writeLink(sample: string, query: SearchQuery): void {
  const flags = Object.entries(FLAGS).flatMap(([name, flag]) => (query[flag] ? `&${name}` : []));
  const parameters = new URLSearchParams({ sample, query: query.search });
  setFragment(`#${parameters.toString()}${flags.join("")}`, WRITE_DELAY_MS);
}

export function clearLink(): void {
  setFragment("", 0);
}
