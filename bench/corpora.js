// The texts, from a folder or else from what a fresh clone has installed.
import { readFileSync } from "node:fs";
import { join } from "node:path";

const installed = (path) =>
  readFileSync(join(import.meta.dirname, "../node_modules", path), "utf8");

function compilerMessages(language) {
  const messages = JSON.parse(
    installed(`typescript/lib/${language}/diagnosticMessages.generated.json`),
  );
  return Object.values(messages).join("\n");
}

/** The names of all languages with a code of three letters, in this one. */
function languageNames(locale) {
  const names = new Intl.DisplayNames(locale, { type: "language", fallback: "none" });
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const codes = letters.flatMap((a) => letters.flatMap((b) => letters.map((c) => a + b + c)));
  const known = codes.flatMap((code) => names.of(code) ?? []);
  return known.join(" ").replace(/(.{40,}?) /g, "$1\n");
}

/** Scripts that are costly to fold: their letters decompose, or carry marks. */
export function loadCostlyScripts() {
  return {
    Czech: compilerMessages("cs"),
    Japanese: compilerMessages("ja"),
    Korean: compilerMessages("ko"),
    Hindi: languageNames("hi"),
    Thai: languageNames("th"),
  };
}

/** A corpus that is null is generated in the page. */
export function loadCorpora(folder) {
  const code = installed("@codemirror/view/dist/index.js");
  if (folder) {
    const read = (name) => readFileSync(join(folder, name), "utf8").replaceAll("\r\n", "\n");
    const [English, Russian, Chinese, DNA] = [
      "english.txt",
      "russian.txt",
      "chinese.txt",
      "genome.fasta",
    ].map(read);
    return { English, Russian, Chinese, code, DNA };
  }
  const comments = installed("typescript/lib/lib.dom.d.ts").match(/(?<=^ +\* )[A-Z].*/gm);
  return {
    English: comments.join("\n"),
    Russian: compilerMessages("ru"),
    Chinese: compilerMessages("zh-cn"),
    code,
    DNA: null,
  };
}
