// What the sections can call. Code that runs in the page lives here, where Vite compiles it.
import * as editors from "./editors.js";
import * as find from "./find.js";
import * as first from "./first.js";
import * as growing from "./growing.js";
import * as jump from "./jump.js";
import * as keys from "./keys/fields.js";
import * as memory from "./memory.js";
import * as modes from "./modes.js";
import * as race from "./race.js";
import * as regexps from "./regexps.js";
import * as replace from "./replace.js";
import * as results from "./results.js";
import * as sizes from "./sizes.js";
import * as syntax from "./syntax.js";
import * as tasks from "./tasks.js";
import { rest } from "./timing.js";
import * as writing from "./writing.js";

const api = {
  ...editors,
  ...find,
  ...first,
  ...growing,
  ...jump,
  ...keys,
  ...memory,
  ...modes,
  ...race,
  ...regexps,
  ...writing,
  ...replace,
  ...results,
  ...sizes,
  ...syntax,
  ...tasks,
  rest,
};

export type PageApi = typeof api;

declare global {
  interface Window {
    bench: PageApi;
  }
}

window.bench = api;
