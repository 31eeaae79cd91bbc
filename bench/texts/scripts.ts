// Small samples of other scripts, from what a fresh clone has installed.
import { readFileSync } from "node:fs";
import { join } from "node:path";

const TYPESCRIPT = join(import.meta.dirname, "../../node_modules/typescript/lib");

export function compilerMessages(language: string): string {
  const path = join(TYPESCRIPT, language, "diagnosticMessages.generated.json");
  const messages: Record<string, string> = JSON.parse(readFileSync(path, "utf8"));
  return Object.values(messages).join("\n");
}

/** The names of all languages with a code of three letters, in this one. */
export function languageNames(locale: string): string {
  const names = new Intl.DisplayNames(locale, { type: "language", fallback: "none" });
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const codes = letters.flatMap((a) => letters.flatMap((b) => letters.map((c) => a + b + c)));
  const known = codes.flatMap((code) => names.of(code) ?? []);
  return known.join(" ").replace(/(.{40,}?) /g, "$1\n");
}
