// From a new query to its total, for every contender.
import { matchers } from "../../worker/matchers/index.js";
import * as contenders from "./contenders.js";
import { byteLength, hostileRows, queriesFor, repeatTo } from "./texts.js";
import { pause } from "./timing.js";

const TUNED = ["horspool", "shift-and"];

async function race(text, queries, { peers, fixed }) {
  const ours = contenders.endToEnd(text);
  const engine = contenders.engineAlone(text);
  const read = contenders.onlyReading(text);
  const others = peers
    ? {
        stock: contenders.stockCursor(ours.view.state.doc),
        monaco: contenders.monacoModel(text),
        indexOf: contenders.nativeIndexOf(text),
        regexp: contenders.nativeRegExp(text),
      }
    : { regexp: contenders.nativeRegExp(text) };
  // The first runs of a page compile its code.
  await ours(queries[0]);
  const rows = [];
  for (const { kind, ...query } of queries) {
    const results = { ours: await ours(query) };
    // The editor's drawing and chores would be charged to whichever contender came next.
    await pause(300);
    results.auto = await engine(query, "auto");
    for (const id of fixed) results[id] = await engine(query, id);
    for (const id of TUNED.filter((tuned) => fixed.includes(tuned))) {
      results[`${id} in TypeScript`] = await engine(query, id, false);
    }
    for (const [name, count] of Object.entries(others)) results[name] = await count(query);
    const unnormalized = (await engine({ ...query, normalize: false }, "auto")).count;
    rows.push({
      unnormalized,
      kind,
      caseSensitive: query.caseSensitive,
      bytes: byteLength(query.search),
      results,
      readMs: (await read()).ms,
    });
  }
  return rows;
}

/** With `quick`, only what is needed to tune the kernels. */
export function ordinaryRows({ corpus, megabytes, quick, kinds, oneLine }) {
  const text = repeatTo(corpus, megabytes);
  const queries = queriesFor(corpus).filter(({ kind }) => kinds?.includes(kind) ?? true);
  const fixed = quick ? TUNED : matchers.map(({ id }) => id);
  return race(oneLine ? text.replaceAll("\n", " ") : text, queries, { peers: !quick, fixed });
}

export const hostileRowCount = () => hostileRows.length;

export function hostileRow({ index, megabytes, quick }) {
  const { unit, ...query } = hostileRows[index];
  // The other matchers are quadratic here, which is what these rows are made for.
  return race(repeatTo(unit, megabytes), [query], {
    peers: !quick,
    fixed: ["shift-and", "kmp", "automaton"],
  });
}
