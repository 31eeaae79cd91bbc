// What the sections can call. Code that runs in the page lives here, where Vite compiles it.
import { keyResults, openFields, watchField } from "./keys/fields.js";
import { rest } from "./timing.js";

const api = { keyResults, openFields, rest, watchField };

export type PageApi = typeof api;

declare global {
  interface Window {
    bench: PageApi;
  }
}

window.bench = api;
