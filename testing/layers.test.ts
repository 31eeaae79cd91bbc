import { readFileSync } from "node:fs";
import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint();

test.each([
  ["src/client/queue.ts", "../panels/dom.js", "import-x/no-restricted-paths"],
  ["src/state/format.ts", "../../worker/text/wtf8.js", "import-x/no-restricted-paths"],
  ["src/demo/page.ts", "../state/format.js", "import-x/no-restricted-paths"],
  ["worker/kernels/heap.ts", "../mirror/block.js", "import-x/no-restricted-paths"],
  ["worker/words/patricia.ts", "../statistics/time.js", "import-x/no-restricted-paths"],
  ["src/client/workers/faults.ts", "./pending-calls.js", "project/no-cycle"],
  ["src/commands/read.ts", "../groups/group.js", "import-x/no-restricted-paths"],
])("the linter does not let %s import %s", async (filePath, imported, rule) => {
  const code = `export * as other from "${imported}";\n${readFileSync(filePath, "utf8")}`;
  const [{ messages }] = await eslint.lintText(code, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toContain(rule);
});

test.each([
  ['export type { Run } from "./command.js";', "project/no-cycle"],
  ["export const send = (view: EditorView) => view.dispatch({});", "no-restricted-syntax"],
])("the linter does not let a command have: %s", async (line, rule) => {
  const filePath = "src/commands/call.ts";
  const [{ messages }] = await eslint.lintText(readFileSync(filePath, "utf8") + line, { filePath });
  expect(messages.map(({ ruleId }) => ruleId)).toContain(rule);
});
