// npm run bench -- [folder of corpora] [--only find,first] [--quick] [--chart file.svg]
import { cpus } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { build, preview } from "vite";
import { chromiumFlags, findChromium } from "../scripts/browsers.js";
import { loadCorpora } from "./corpora.js";
import { sections } from "./sections.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: "string" }, quick: { type: "boolean" }, chart: { type: "string" } },
});
const chosen = values.only?.split(",") ?? Object.keys(sections);
const unknown = chosen.find((name) => !Object.hasOwn(sections, name));
if (unknown)
  throw new Error(`There is no section "${unknown}". Use: ${Object.keys(sections).join(", ")}.`);
const corpora = loadCorpora(positionals[0]);

const configFile = join(import.meta.dirname, "vite.config.js");
await build({ configFile });
const server = await preview({ configFile });
const browser = await chromium.launch({
  executablePath: findChromium(),
  args: [
    ...chromiumFlags,
    "--enable-blink-features=ForceEagerMeasureMemory",
    "--js-flags=--expose-gc",
  ],
});

/** Each call gets a page of its own, so that one text's garbage is not charged to the next. */
async function inPage(name, settings) {
  const page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
  const result = await page.evaluate(([key, given]) => window.bench[key](given), [name, settings]);
  await page.close();
  return result;
}

try {
  corpora.DNA ??= await inPage("randomDna", 1_000_000);
  console.log(`Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}.`);
  for (const name of chosen) await sections[name]({ inPage, corpora, ...values });
} finally {
  await browser.close();
  await server.close();
}
