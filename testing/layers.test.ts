import { readFileSync } from "node:fs";
import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint();

test.each([
  ["src/client/queue.ts", "../panels/icons.js", "no-restricted-paths"],
  ["src/state/format.ts", "../../worker/text/wtf8.js", "no-restricted-paths"],
  ["src/demo/page.ts", "../state/format.js", "no-restricted-paths"],
  ["worker/kernels/heap.ts", "../mirror/block.js", "no-restricted-paths"],
  ["worker/words/patricia.ts", "../statistics/time.js", "no-restricted-paths"],
  ["src/client/workers/faults.ts", "./pending-calls.js", "no-cycle"],
])("the linter does not let %s import %s", async (filePath, imported, rule) => {
  const code = `export * as other from "${imported}";\n${readFileSync(filePath, "utf8")}`;
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toContain(`import-x/${rule}`);
});
