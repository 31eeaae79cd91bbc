import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Plugin } from "vite";

/** The two long lists of the characters that a group's name may have. */
const NAME_TABLE = /new RegExp\('[^']{1000,}'\)/g;
/** Patterns always have the `u` flag, and never `v`. With these tests false, the minifier drops the other grammars. */
const OTHER_FLAGS = /!isUnicodeMode\b|(?<=if \()hasUnicodeSetFlag\b|features\.bufferBoundaries/g;
/** And it is always asked for these. */
const FEATURES = /features\.(?:lookbehind|namedGroups|unicodePropertyEscape|modifiers)\b/g;
const LICENCE = "LICENSE.regjsparser";
const PROPERTIES = [String.raw`/\p{ID_Start}/u`, String.raw`/[\p{ID_Continue}\u200c\u200d]/u`];

/** Bundles regjsparser with its licence, and without the Unicode tables that are over half of it, or the grammars that go unused. */
export function parserPlugin(): Plugin {
  return {
    name: "parser",
    apply: "build",
    enforce: "pre",
    transform(code, id) {
      if (!id.endsWith("/regjsparser/parser.js")) return null;
      const left = [...PROPERTIES];
      const lean = code
        .replace(NAME_TABLE, (table) => left.shift() ?? table)
        .replace(OTHER_FLAGS, "false")
        .replace(FEATURES, "true");
      if (left.length > 0) this.error("regjsparser no longer has the tables that this replaces.");
      const source = readFileSync(join(dirname(id), "LICENSE.BSD"), "utf8");
      this.emitFile({ type: "asset", fileName: LICENCE, source });
      return `/*! regjsparser: (c) Julian Viereck and contributors. See ${LICENCE}. */\n${lean}`;
    },
  };
}
