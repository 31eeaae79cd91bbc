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
