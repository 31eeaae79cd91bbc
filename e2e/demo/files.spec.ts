import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "../support/fixtures.js";

const TEXT = "Per me si va ne la città dolente,\n“la CITTÀ” costa 5 €\nfine\n";
const utf16 = (text) => Buffer.from(text, "utf16le");
const windows = (text) =>
  Buffer.from(text.replace("“", "\x93").replace("”", "\x94").replace("€", "\x80"), "latin1");

const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");

const pick = (page, buffer) =>
  page.locator("#picker").setInputFiles({ name: "own.txt", mimeType: "text/plain", buffer });

async function save(page, name = "Save") {
  const button = page.getByRole("button", { name, exact: true });
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await download.path());
}

async function replace(demo, word, replacement) {
  await demo.field.fill(word);
  await expect(demo.marks).toHaveText([word]);
  await demo.replaceField.fill(replacement);
  await demo.button("replaceAll").click();
  await expect(demo.count).toHaveText("No results");
}

/** A word, its replacement, and the bytes of a sentence before and after. */
// prettier-ignore
const SENTENCES = [
  ["Shift_JIS", "東京", "大阪",
    "8da193fa82cd938c8b9e82c589ef8b6382aa82a082e882dc82b781420a",
    "8da193fa82cd91e58de382c589ef8b6382aa82a082e882dc82b781420a"],
  ["EUC-JP", "東京", "大阪",
    "baa3c6fca4cfc5ecb5fea4c7b2f1b5c4a4aca4a2a4eaa4dea4b9a1a30a",
    "baa3c6fca4cfc2e7bae5a4c7b2f1b5c4a4aca4a2a4eaa4dea4b9a1a30a"],
  ["ISO-2022-JP", "東京", "大阪",
    "1b24423a23467c244f456c357e244732713544242c2422246a245e243921231b28420a",
    "1b24423a23467c244f42673a65244732713544242c2422246a245e243921231b28420a"],
  ["GBK", "北京", "上海",
    "ced2c3c7bdf1ccecd4dab1b1bea9bfaabbe1a1a30a",
    "ced2c3c7bdf1ccecd4dac9cfbaa3bfaabbe1a1a30a"],
  ["GB18030", "北京", "🦑ß€",
    "ced2c3c7bdf1ccecd4dab1b1bea9bfaabbe1a1a39439cb390a",
    "ced2c3c7bdf1ccecd4da9530d93981308938a2e3bfaabbe1a1a39439cb390a"],
  ["Big5", "台北", "十堰",
    "a7daadcca4b5a4d1a662a578a55fb67db77ca1430a",
    "a7daadcca4b5a4d1a662a451b3f7b67db77ca1430a"],
  ["EUC-KR", "서울", "부산",
    "bfc0b4c320bcadbfefbfa1bcad20c8b8c0c7b0a120c0d6bdc0b4cfb4d92e0a",
    "bfc0b4c320bacebbeabfa1bcad20c8b8c0c7b0a120c0d6bdc0b4cfb4d92e0a"],
  ["Windows-1251", "Москва", "Тверь",
    "d1e5e3eee4edff20cceef1eae2e020e2f1f2f0e5f7e0e5f220e3eef1f2e5e92e0a",
    "d1e5e3eee4edff20d2e2e5f0fc20e2f1f2f0e5f7e0e5f220e3eef1f2e5e92e0a"],
  ["KOI8-R", "Москва", "Тверь",
    "f3c5c7cfc4ced120edcfd3cbd7c120d7d3d4d2c5dec1c5d420c7cfd3d4c5ca2e0a",
    "f3c5c7cfc4ced120f4d7c5d2d820d7d3d4d2c5dec1c5d420c7cfd3d4c5ca2e0a"],
  ["IBM866", "Москва", "Тверь",
    "91a5a3aea4adef208caee1aaa2a020a2e1e2e0a5e7a0a5e220a3aee1e2a5a92e0a",
    "91a5a3aea4adef2092a2a5e0ec20a2e1e2e0a5e7a0a5e220a3aee1e2a5a92e0a"],
  ["Windows-1252", "café", "thé",
    "4c6520636166e920636ffb7465203520802e0a",
    "4c65207468e920636ffb7465203520802e0a"],
  ["Macintosh", "café", "thé",
    "4c65206361668e206573742074728f7320626f6e2088204e6f916c2e0a",
    "4c652074688e206573742074728f7320626f6e2088204e6f916c2e0a"],
  ["IBM850", "avião", "irmão",
    "416d616e68c6206f20617669c66f206ec66f207361692064652053c66f204a6fc66f2e0a",
    "416d616e68c6206f2069726dc66f206ec66f207361692064652053c66f204a6fc66f2e0a"],
  ["UTF-32LE", "café", "thé",
    "550000006e00000020000000630000006100000066000000e90000002000000019f401000a000000",
    "550000006e000000200000007400000068000000e90000002000000019f401000a000000"],
  ["UTF-32BE", "café", "thé",
    "000000550000006e00000020000000630000006100000066000000e9000000200001f4190000000a",
    "000000550000006e000000200000007400000068000000e9000000200001f4190000000a"],
];

for (const [encoding, word, replacement, before, after] of SENTENCES) {
  test(`${encoding} is guessed, searched, and saved back`, async ({ demo, page }) => {
    await pick(page, hex(before));
    await expect(page.locator("#status")).toContainText(`own.txt: ${encoding} (a guess)`);
    expect(await save(page)).toEqual(hex(before));
    await replace(demo, word, replacement);
    expect(await save(page)).toEqual(hex(after));
  });
}

test("the detector is fetched only for a file that needs it", async ({ demo, page }) => {
  const fetched = [];
  page.on("request", (request) => request.url().includes("legacy") && fetched.push(request));
  await pick(page, Buffer.from("città"));
  await expect(page.locator("#status")).toHaveText("own.txt: UTF-8, LF line ends.");
  expect(fetched).toHaveLength(0);
  await pick(page, windows("la città"));
  await expect(page.locator("#status")).toContainText("Windows-1252");
  await expect(demo.bar).toBeVisible();
  expect(fetched).toHaveLength(1);
});

test("every encoding on offer can be read @slow", async ({ demo, page }) => {
  const names = await page.locator("#encoding option").allTextContents();
  expect(names).toHaveLength(44);
  await pick(page, Buffer.from("one"));
  await expect(page.locator(".cm-line")).toHaveText(["one"]);
  for (const encoding of names.filter((name) => !name.startsWith("UTF"))) {
    await page.getByLabel("Read as").selectOption(encoding);
    await expect(page.locator("#status")).toContainText(`own.txt: ${encoding},`);
  }
  await demo.field.fill("one");
  await expect(demo.marks).toHaveText(["one"]);
});

for (const [what, encoding, bytes, message, changed] of [
  [
    "a bad byte",
    "UTF-8",
    "efbbbf 61 0a ff",
    "first on line 2, would become U+FFFD",
    "efbbbf 62 0a efbfbd",
  ],
  [
    "a bad byte",
    "Shift_JIS",
    "61 0a 82b1 82",
    "first on line 2, would become “?”",
    "62 0a 82b1 3f",
  ],
  [
    "a second code",
    "Shift_JIS",
    "61 0a 8790",
    "not the usual ones in Shift_JIS, first on line 2",
    "62 0a 81e0",
  ],
]) {
  test(`${what} in ${encoding} changes only with the user's word`, async ({ demo, page }) => {
    await pick(page, hex(bytes));
    await page.getByLabel("Read as").selectOption(encoding);
    await expect(page.locator("#status")).toHaveText(new RegExp(`own.txt: ${encoding}(,| with)`));
    expect(await save(page)).toEqual(hex(bytes));
    await replace(demo, "a", "b");
    await page.getByRole("button", { name: "Save", exact: true }).click();
    await expect(page.locator("#status")).toContainText(message);
    expect(await save(page, "Save anyway")).toEqual(hex(changed));
  });
}

test("a gzip file opens, and saves packed", async ({ demo, page }) => {
  const packed = gzipSync("disk\0 full\0\r\nstop\0\r\n", { level: 1 });
  await pick(page, packed);
  await expect(page.locator("#status")).toHaveText("own.txt: UTF-8, CRLF line ends, gzip.");
  expect(await save(page)).toEqual(packed);
  await replace(demo, "full", "fine");
  expect(gunzipSync(await save(page)).toString()).toBe("disk\0 fine\0\r\nstop\0\r\n");
});

test("saving waits for no timer, which a hidden tab would delay", async ({ demo, page }) => {
  const filler = "filler line\n".repeat(200_000);
  await pick(page, Buffer.from(`one\n${filler}`));
  await expect(page.locator("#status")).toContainText("own.txt: UTF-8");
  await replace(demo, "one", "two");
  await page.evaluate(() => void (window.setTimeout = () => 0));
  expect((await save(page)).equals(Buffer.from(`two\n${filler}`))).toBe(true);
});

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
  await expect(demo.count).toHaveText("1 of 19");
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

test("another encoding can be picked, and loses no bytes", async ({ demo, page }) => {
  await pick(page, Buffer.from("città"));
  await page.getByLabel("Read as").selectOption("Windows-1252");
  await expect(page.locator(".cm-line")).toHaveText("cittÃ\u00a0");
  await pick(page, windows("la città"));
  await expect(page.locator(".cm-line")).toHaveText("la città");
  await page.getByLabel("Read as").selectOption("UTF-8");
  await expect(page.locator("#status")).toHaveText(
    "own.txt: UTF-8, LF line ends. Some bytes are not valid UTF-8, and show as \ufffd.",
  );
  expect(await save(page)).toEqual(windows("la città"));
  await expect(demo.bar).toBeVisible();
});

test("a binary file is named as one, and the text stays", async ({ demo, page }) => {
  await pick(
    page,
    Buffer.from(Array.from({ length: 4000 }, (_, i) => (i * i * 31 + (i >> 3)) & 255)),
  );
  await expect(page.locator("#status")).toContainText("it is a binary file");
  await expect(demo.count).toHaveText("1 of 19");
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

test.describe("after saving", () => {
  const pick = async (page, buffer) => {
    await page
      .locator("#picker")
      .setInputFiles({ name: "own.txt", mimeType: "text/plain", buffer });
    await expect(page.locator("#status")).toContainText("own.txt: ");
  };
  const downloadBy = async (page, selector) => {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.locator(selector).click(),
    ]);
    return readFileSync(await download.path(), "utf8");
  };
  const append = async (page, text) => {
    await page.locator(".cm-content").press("ControlOrMeta+End");
    await page.keyboard.type(text);
  };

  test("“Read as” reads what was saved", async ({ demo, page }) => {
    await expect(demo.count).toHaveText("1 of 19");
    await pick(page, Buffer.from("café"));
    await append(page, "!");
    await downloadBy(page, "#save");
    await page.locator("#encoding").selectOption({ label: "Windows-1252" });
    await expect(page.locator(".cm-content")).toHaveText("cafÃ©!");
  });

  test("as UTF-8, the next Save is in UTF-8 too", async ({ demo, page }) => {
    await expect(demo.count).toHaveText("1 of 19");
    await pick(page, Buffer.from("un café très chaud", "latin1"));
    await append(page, "ж");
    await page.locator("#save").click();
    expect(await downloadBy(page, "#save-utf8")).toBe("un café très chaudж");
    await append(page, "!");
    expect(await downloadBy(page, "#save")).toBe("un café très chaudж!");
    await expect(page.locator("#encoding")).toHaveValue("UTF-8");
  });

  test("a CRLF file's list is downloaded with CRLF", async ({ demo, page }) => {
    await expect(demo.count).toHaveText("1 of 19");
    await pick(page, Buffer.from("a pattern\r\nb\r\npatterns\r\n"));
    await demo.button("results").click();
    await expect(page.locator(".cm-search-summary")).toHaveText("2 lines");
    expect(await downloadBy(page, "[name=download]")).toBe("a pattern\r\npatterns\r\n");
  });
});
