import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.js";

const TEXT = "Per me si va ne la città dolente,\n“la CITTÀ” costa 5 €\nfine\n";
const utf16 = (text) => Buffer.from(text, "utf16le");
const windows = (text) =>
  Buffer.from(text.replace("“", "\x93").replace("”", "\x94").replace("€", "\x80"), "latin1");

const pick = (page, buffer) =>
  page.locator("#picker").setInputFiles({ name: "own.txt", mimeType: "text/plain", buffer });

async function save(page, name = "Save") {
  const button = page.getByRole("button", { name, exact: true });
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await download.path());
}

test("every spelling of a file gives the same matches, and is saved back byte for byte", async ({
  demo,
  page,
}) => {
  for (const [encoding, ends, buffer] of [
    ["UTF-8", "LF", Buffer.from(TEXT)],
    ["UTF-8", "CRLF", Buffer.from(`\ufeff${TEXT.replaceAll("\n", "\r\n")}`)],
    ["UTF-16LE", "CR", utf16(`\ufeff${TEXT.replaceAll("\n", "\r")}`)],
    ["UTF-16BE", "LF", utf16(`\ufeff${TEXT}`).swap16()],
    ["UTF-16LE", "LF", utf16(TEXT)],
    ["Windows-1252", "mixed", windows(TEXT.replace("\n", "\r\n"))],
  ]) {
    await pick(page, buffer);
    await expect(page.locator("#status")).toHaveText(
      new RegExp(`own.txt: ${encoding}.* ${ends} line ends`),
    );
    await expect(page.getByLabel("Read as")).toHaveValue(encoding);
    await demo.field.fill("città");
    await expect(demo.marks).toHaveText(["città", "CITTÀ"]);
    await demo.field.fill("€\\nfine");
    await expect(demo.count).toHaveText("1 of 1");
    expect(await save(page)).toEqual(buffer);
  }
});

test("a dropped file is opened with progress, not inserted", async ({ demo, page }) => {
  await expect(demo.count).toHaveText("19 matches");
  const dataTransfer = await page.evaluateHandle(() => {
    const bar = document.querySelector("#progress");
    window.shares = [];
    new MutationObserver(() => bar.hidden || window.shares.push(bar.value)).observe(bar, {
      attributes: true,
    });
    const transfer = new DataTransfer();
    transfer.items.add(new File(["one pattern\n".repeat(300_000)], "dropped.log"));
    return transfer;
  });
  await page.locator(".cm-content").dispatchEvent("drop", { dataTransfer });
  await expect(demo.count).toHaveText("300,000 matches");
  expect(await page.evaluate(() => window.shares.some((share) => share > 0.3 && share < 1))).toBe(
    true,
  );
});

test("another encoding can be picked, but never one that loses bytes", async ({ demo, page }) => {
  await pick(page, Buffer.from("città"));
  await page.getByLabel("Read as").selectOption("Windows-1252");
  await expect(page.locator(".cm-line")).toHaveText("cittÃ\u00a0");
  await pick(page, windows("la città"));
  await expect(page.locator(".cm-line")).toHaveText("la città");
  await page.getByLabel("Read as").selectOption("UTF-8");
  await expect(page.locator("#status")).toHaveText(
    "own.txt was not opened: it is not valid UTF-8.",
  );
  await expect(page.getByLabel("Read as")).toHaveValue("Windows-1252");
  await expect(demo.bar).toBeVisible();
});

test("a binary file is named as one, and the text stays", async ({ demo, page }) => {
  await pick(
    page,
    Buffer.from(Array.from({ length: 4000 }, (_, i) => (i * i * 31 + (i >> 3)) & 255)),
  );
  await expect(page.locator("#status")).toContainText("it is a binary file");
  await expect(demo.count).toHaveText("19 matches");
});

test("a character that the encoding lacks stops the save, and edits are not dropped unasked", async ({
  demo,
  page,
}) => {
  await pick(page, windows("uno\r\ncittà"));
  await expect(page.locator("#status")).toContainText("Windows-1252");
  await demo.field.fill("città");
  await demo.replaceField.fill("城");
  await demo.button("replaceAll").click();
  await expect(demo.count).toHaveText("No results");
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await expect(page.locator("#status")).toContainText(
    "Windows-1252 cannot hold “城” (U+57CE), on line 2",
  );
  const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  await page.getByLabel("Sample").selectOption("Source code");
  await asked;
  expect((await save(page, "Save as UTF-8")).toString()).toBe("uno\r\n城");
});

test("gene screening takes an opened file", async ({ demo, page }) => {
  await page.getByLabel("Sample").selectOption("Gene screening");
  await pick(page, Buffer.from("\ufeff2\r\n\r\n acgtt \r\n1\r\nFLU  2 cgt aaa\r\n"));
  await expect(page.locator("#ranking h3")).toHaveText(["FLU->50%"]);
  await page.getByRole("button", { name: "CGT" }).click();
  await expect(demo.marks).toHaveText(["cgt"]);
});
