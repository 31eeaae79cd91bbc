// npm run bench -- [--only keys,find] [--sizes 0.03,40] [--words 20] [--quick] [--chart file.svg]
import { cpus } from "node:os";
import { Lab } from "./lab.js";
import { parseOptions, type Options } from "./options.js";
import { editors } from "./sections/editors.js";
import { find } from "./sections/find.js";
import { first, person } from "./sections/first.js";
import { growing } from "./sections/growing.js";
import { jump } from "./sections/jump.js";
import { keys } from "./sections/keys.js";
import { memory } from "./sections/memory.js";
import { modes } from "./sections/modes.js";
import { panel } from "./sections/panel.js";
import { preview } from "./sections/preview.js";
import { regexps } from "./sections/regexps.js";
import { replace } from "./sections/replace.js";
import { results } from "./sections/results.js";
import { sizes } from "./sections/sizes.js";
import { syntax } from "./sections/syntax.js";
import { tasks } from "./sections/tasks.js";
import { printRealTexts } from "./sections/texts.js";
import { writing } from "./sections/writing.js";

const sections: Record<string, (lab: Lab, options: Options) => Promise<void>> = {
  keys,
  preview,
  panel,
  find,
  modes,
  regexps,
  results,
  growing,
  writing,
  syntax,
  first,
  person,
  jump,
  sizes,
  memory,
  editors,
  replace,
  tasks,
};

const options = parseOptions(Object.keys(sections));
const lab = await Lab.open();
try {
  console.log(`Chromium ${lab.browser.version()}, ${cpus().length} cores of ${cpus()[0].model}.`);
  printRealTexts();
  // One fault should not cost the rest of half an hour's run.
  for (const name of options.only)
    await sections[name](lab, options).catch((error: unknown) => {
      console.error(`The section "${name}" failed:`, error);
      process.exitCode = 1;
    });
} finally {
  await lab.close();
}
