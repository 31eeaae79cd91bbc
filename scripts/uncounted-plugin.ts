import type { Plugin } from "vite";

const SUFFIX = "?uncounted";
const PROBE_STATEMENT = /^ *probe\.\w+\(.*\);$/gm;
/** The one helper that calls the probe itself. */
const WINDOW_IMPORT = '/window.js"';

/**
 * Serves `horspool.ts?uncounted` and the like: the matcher again, less its `probe.…();` lines.
 * Search and statistics so run one source, and only the statistics pay for counting.
 */
export function uncountedPlugin(): Plugin {
  return {
    name: "uncounted",
    enforce: "pre",
    transform(source, id) {
      if (!id.endsWith(SUFFIX)) return null;
      const code = source
        .replace(PROBE_STATEMENT, "")
        .replace(WINDOW_IMPORT, `/window.ts${SUFFIX}"`);
      if (/\bprobe\.\w+\(/.test(code)) {
        this.error(`${id}: each call on the probe must be a statement on a line of its own.`);
      }
      return { code, map: null };
    },
  };
}
