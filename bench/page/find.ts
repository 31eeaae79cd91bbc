// Every contender on the same text and queries.
import type { AlgorithmId } from "codemirror-worker-search";
import type { Sample } from "../texts/catalog.js";
import type { PlainQuery } from "../texts/queries.js";
import { engineAlone, onlyReading } from "./contenders/engine.js";
import { endToEnd } from "./contenders/ours.js";
import { nativeIndexOf, nativeRegExp, stockCursor } from "./contenders/peers.js";
import { fetchText, makeEditor } from "./editor.js";
import { pause, type Timed } from "./timing.js";

interface Settings {
  fixed: AlgorithmId[];
  /** The matchers to run without their kernels too. */
  inTypeScript: AlgorithmId[];
  oneLine: boolean;
  withStock: boolean;
}

export interface Race {
  kind: string;
  query: PlainQuery;
  ours: Timed;
  /** The engine alone, choosing its matcher. */
  auto: Timed;
  fixed: Record<string, Timed>;
  stock?: Timed;
  indexOf?: Timed;
  regexp: Timed;
  readMs: number;
  unnormalizedCount: number;
}

export async function raceQueries(
  sample: Sample,
  queries: Record<string, PlainQuery>,
  settings: Settings,
): Promise<Race[]> {
  const lines = await fetchText(sample);
  const text = settings.oneLine ? lines.replaceAll("\n", " ") : lines;
  const view = makeEditor(text);
  const [whole, engine] = [endToEnd(view), engineAlone(text)];
  const [read, indexOf] = [onlyReading(text), nativeIndexOf(text)];
  // The first runs of a page compile its code.
  await whole(Object.values(queries)[0]);
  const races: Omit<Race, "unnormalizedCount">[] = [];
  for (const [kind, query] of Object.entries(queries)) {
    const ours = await whole(query);
    // The editor's drawing and chores would be charged to whichever contender came next.
    await pause(200);
    const auto = await engine(query);
    const fixed: Race["fixed"] = {};
    for (const algorithm of settings.fixed)
      fixed[algorithm] = await engine({ ...query, algorithm });
    for (const algorithm of settings.inTypeScript) {
      fixed[`${algorithm} in TypeScript`] = await engine(
        { ...query, algorithm },
        { inTypeScript: true },
      );
    }
    races.push({
      ...{ kind, query, ours, auto, fixed },
      stock: settings.withStock ? await stockCursor(view.state.doc, query) : undefined,
      indexOf: await indexOf(query),
      regexp: await nativeRegExp(text, query),
      readMs: (await read()).ms,
    });
  }
  // These come last, since a change of folding makes the engine fold the text again.
  const checked: Race[] = [];
  for (const race of races) {
    const { count } = await engine({ ...race.query, normalize: false });
    checked.push({ ...race, unnormalizedCount: count });
  }
  return checked;
}
