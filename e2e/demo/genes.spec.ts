import { expect, test } from "../support/fixtures.js";

test("wrapped DNA under a header is screened, and pieces show only in the DNA", async ({
  demo,
  page,
}) => {
  await page.getByLabel("Sample").selectOption("Gene screening");
  const input = "4\n>sample GGATCC\nAAAACATT\nGCAAAAAA\nAGGATCCA\n1\nFLU 2 GGATCC CATTGC\n";
  await page
    .locator("#picker")
    .setInputFiles({ name: "dna.txt", mimeType: "text/plain", buffer: Buffer.from(input) });
  await expect(page.locator("#ranking h3")).toHaveText(["FLU->100%"]);
  await expect(page.getByRole("button", { name: "CATTGC" })).toContainText("6 of 6");
  await page.getByRole("button", { name: "GGATCC" }).click();
  await expect(demo.marks).toHaveText(["GGATCC"]);
  await expect(page.locator(".cm-line").nth(4).locator(".cm-searchMatch")).toHaveCount(1);
  await page.getByRole("button", { name: "CATTGC" }).click();
  await expect(demo.marks).toHaveText(["CATT", "GC"]);
});

test("the bar follows a new minimum length", async ({ demo, page }) => {
  await page.goto("/#sample=gene-screening&query=AATAAT");
  await expect(demo.bar).toContainText("100% of the query is covered");
  await page.locator(".cm-content").press("ControlOrMeta+Home");
  await page.keyboard.press("Delete");
  await page.keyboard.type("5");
  await expect(page.locator("#ranking [aria-pressed=true]")).toHaveText("AATAAT 0 of 6");
  await expect(demo.count).toHaveText("No results");
  await expect(page.locator(".cm-content")).toBeFocused();
});
