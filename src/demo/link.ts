// The page's address says what is on the screen: `#sample=typos&query=colour&case&tab=trace&step=4`.
import { EditorState } from "@codemirror/state";
import {
  setSearchOptions,
  setStatisticsView,
  workerSearch,
  type SearchOptions,
  type StatisticsView,
} from "codemirror-worker-search";
import { formatNumber } from "./page.js";

export interface Query {
  search: string;
  replace?: string;
  caseSensitive?: boolean;
  wholeWord?: boolean;
  regexp?: boolean;
  literal?: boolean;
}

/** Besides its sample, a link has only what differs from that sample. */
export interface Link {
  sample: string | null;
  query: Query | null;
  text: string | null;
  options: Partial<SearchOptions>;
  panel: Partial<StatisticsView>;
}

/** The most characters of a person's own text that a link takes. */
export const MAX_TEXT = 2000;

const FLAGS = {
  case: "caseSensitive",
  word: "wholeWord",
  regexp: "regexp",
  literal: "literal",
} as const;
// prettier-ignore
export const OPTIONS = [
  "algorithm", "ignoreAccents", "ignoreTypography", "spacing", "normalize", "overlap", "anyTerm", "maxErrors",
  "minFragment", "unicodeWords", "preserveCase", "extendedReplace", "syntax",
] as const;
export const PANEL = ["open", "tab", "matcher", "rival", "from", "step"] as const;

/** "Server log, 32 MB" is `server-log-32-mb`. */
export function linkName(title: string): string {
  return title.toLowerCase().replace(/[^a-z0-9]+/g, "-");
}

function valueOf(text: string): string | number | boolean {
  if (text === "true" || text === "false") return text === "true";
  return /^\d+$/.test(text) ? Number(text) : text;
}

/** The parameters that the package accepts. It names the others in `problems`. */
function settingsIn(
  parameters: URLSearchParams,
  names: readonly string[],
  effect: typeof setSearchOptions | typeof setStatisticsView,
  problems: string[],
) {
  const state = EditorState.create({ extensions: workerSearch() });
  const accepted = {};
  for (const name of names.filter((one) => parameters.has(one))) {
    const setting = { [name]: valueOf(parameters.get(name) ?? "") };
    try {
      void state.update({ effects: effect.of(setting) }).state;
      Object.assign(accepted, setting);
    } catch {
      problems.push(`The link's "${name}" is damaged, and was left out.`);
    }
  }
  return accepted;
}

/** A link that is cut short in a message still parses, so it has its text's length too. */
function textIn(parameters: URLSearchParams, problems: string[]): string | null {
  const [text, length] = [parameters.get("text"), parameters.get("length")];
  if (text !== null && text.length > MAX_TEXT)
    problems.push(
      `The link's text has ${formatNumber(text.length)} characters, and the limit is ${formatNumber(MAX_TEXT)}, so this is the sample's own.`,
    );
  else if (length !== null && Number(length) !== text?.length)
    problems.push("The link's text is damaged or cut short, so this is the sample's own.");
  else return text;
  return null;
}

export function readLink(): { link: Link; problems: string[] } {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const problems: string[] = [];
  const search = parameters.get("query");
  const flags = Object.entries(FLAGS).map(([name, flag]) => [flag, parameters.has(name)] as const);
  const replace = parameters.get("replace") ?? "";
  const link = {
    sample: parameters.get("sample"),
    query: search === null ? null : { search, replace, ...Object.fromEntries(flags) },
    text: textIn(parameters, problems),
    options: settingsIn(parameters, OPTIONS, setSearchOptions, problems),
    panel: settingsIn(parameters, PANEL, setStatisticsView, problems),
  };
  // Bytes that are no UTF-8 have been read as this character.
  if (
    problems.length === 0 &&
    [...parameters.values()].join().includes("\ufffd") &&
    !/%EF%BF%BD/i.test(location.hash)
  )
    problems.push("The link is damaged: some of its characters could not be read.");
  return { link, problems };
}

export function fragmentOf({ sample, query, text, options, panel }: Link): string {
  const encode = (values: object) =>
    new URLSearchParams(
      Object.entries<unknown>({ ...values }).map(([name, value]) => [name, String(value)]),
    ).toString();
  const parts = [
    encode({ sample, query: query?.search ?? "" }),
    ...Object.entries(FLAGS).flatMap(([name, flag]) => (query?.[flag] ? name : [])),
    encode({ ...(query?.replace && { replace: query.replace }), ...options, ...panel }),
    text === null ? "" : encode({ length: text.length, text }),
  ];
  return `#${parts.filter(Boolean).join("&")}`;
}

/** Safari throws if the address changes too often. */
const WRITE_DELAY_MS = 350;
let pending: { timer: ReturnType<typeof setTimeout>; write(): void } | undefined;

/** Whether the address has yet to catch up with the screen. */
export const isAddressBehind = () => pending !== undefined;

export function setAddress(fragment: string): void {
  const { hash, pathname, search } = location;
  clearTimeout(pending?.timer);
  const write = () => {
    clearTimeout(pending?.timer);
    pending = undefined;
    // An address that the person has entered meanwhile stays.
    if (location.hash === hash) history.replaceState(null, "", pathname + search + fragment);
  };
  pending = fragment === hash ? undefined : { timer: setTimeout(write, WRITE_DELAY_MS), write };
}

/** Leaves the present screen for Back to return to. */
export function pushAddress(fragment: string): void {
  pending?.write();
  history.pushState(null, "", location.pathname + location.search + fragment);
}
