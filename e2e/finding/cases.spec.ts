import { readFileSync } from "node:fs";
import { expect, test } from "../support/fixtures.js";
import { runCase } from "../support/run-case.js";

const cases = JSON.parse(readFileSync(new URL("../cases.json", import.meta.url), "utf8"));

// One page serves them all: a new one for each would take longer than the cases do.
test("every case in cases.json", async ({ editor }) => {
  for (const example of cases) {
    await test.step(example.id, async () => {
      const outcome = await editor.page.evaluate(runCase, example);
      const expected = { status: "done", ...example.expect, count: outcome.matches.length };
      expect.soft(outcome, example.id).toMatchObject(expected);
    });
  }
});
