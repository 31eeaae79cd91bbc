import { history, undo } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { check, editsOf, placeEdit, textOf } from "../../../testing/arbitraries.js";
import { gunzip } from "./gzip.js";
import { keepLineEnds } from "./line-ends.js";
import { readFile } from "./read.js";
import { savedFile, WouldChangeBytes } from "./save.js";
import { writeFile } from "./write.js";

const ignore = () => {};

async function open(bytes, encoding) {
  const contents = await readFile(new Blob([bytes]), ignore, encoding);
  const extensions = [history(), keepLineEnds(contents.odd)];
  return { ...contents, state: EditorState.create({ doc: contents.doc, extensions }) };
}

const bytesOf = async (blob) => Buffer.from(await (await blob).arrayBuffer());
const saved = ({ state, format }) => bytesOf(writeFile(state, format, ignore));
const hex = (digits) => Buffer.from(digits.replaceAll(" ", ""), "hex");
const latin1 = (text) => Buffer.from(text, "latin1");

test("any mix of line ends comes back byte for byte, also after edits are undone", () => {
  const texts = textOf(["a", "é", "🐙", "\n", "\r\n", "\r"], 30);
  const property = fc.asyncProperty(texts, editsOf(["x", "\n"]), async (text, edits) => {
    const file = await open(Buffer.from(text));
    expect((await saved(file)).toString()).toBe(text);
    for (const edit of edits)
      file.state = file.state.update({
        changes: placeEdit(file.state.doc.toString(), edit).edit,
      }).state;
    if (file.state.doc.toString().isWellFormed()) {
      expect((await open(await saved(file))).state.doc.toString()).toBe(file.state.doc.toString());
    }
    while (undo({ state: file.state, dispatch: (tr) => (file.state = tr.state) }));
    expect((await saved(file)).toString()).toBe(text);
  });
  return check(property);
});

test("an edit leaves the other lines' ends alone, and a new line gets the usual one", async () => {
  const file = await open(Buffer.from("a\r\nb\nc\r\nd"));
  file.state = file.state.update({
    changes: [
      { from: 0, insert: "new\n" },
      { from: 3, insert: "!" },
    ],
  }).state;
  expect((await saved(file)).toString()).toBe("new\r\na\r\nb!\nc\r\nd");
});

test("CRLF and a character that straddle two chunks stay whole", async () => {
  for (const straddler of ["\r\n", "é"]) {
    const text = `${"a".repeat(2 ** 19 - 1)}${straddler}b`;
    const file = await open(Buffer.from(text));
    expect(file.state.doc.length).toBe(2 ** 19 + 1);
    expect((await saved(file)).equals(Buffer.from(text))).toBe(true);
  }
});

test.each(["plain words\n", "Шерлок Холмс\n", "一个一个的人在一起\n"])(
  "UTF-16 with no mark is recognised in %j",
  async (text) => {
    const little = Buffer.from(text.repeat(5), "utf16le");
    expect((await open(little)).format.encoding).toBe("UTF-16LE");
    expect((await open(little.swap16())).format.encoding).toBe("UTF-16BE");
  },
);

test("half a surrogate pair is refused, not replaced", async () => {
  const file = await open(Buffer.from("a\n🐙"));
  file.state = file.state.update({ changes: { from: 3, to: 4 } }).state;
  await expect(saved(file)).rejects.toThrow(/U\+D83D\), on line 2/);
});

test("a stray zero does not make a file UTF-16 or binary", async () => {
  for (const text of ["città\0\nfine\n", "citta\0\nfine\n"]) {
    expect((await open(Buffer.from(text))).state.doc.toString()).toBe(text);
  }
});

test("a short log with NULs is text, wherever they fall", () => {
  const log = "12:00 started\n12:01 disk full\n12:02 stopped\n";
  const places = fc.array(fc.nat(log.length), { maxLength: 6 });
  const property = fc.asyncProperty(places, async (offsets) => {
    const text = offsets.reduce((all, at) => `${all.slice(0, at)}\0${all.slice(at)}`, log);
    expect((await open(Buffer.from(text))).doc.toString()).toBe(text);
  });
  return check(property);
});

const FILLER = "plain line\n".repeat(60_000);

test.each([
  ["a mark and a bad byte", hex("efbbbf 61 ff"), "UTF-8", "a\ufffd"],
  ["a stray byte", Buffer.concat([Buffer.from("città più è"), hex("ff")]), "UTF-8", "è\ufffd"],
  [
    "a late bad byte",
    Buffer.concat([Buffer.from(`${FILLER}é `), hex("ff 21")]),
    "UTF-8",
    "é \ufffd!",
  ],
  ["its only accent cut", Buffer.from("café").subarray(0, -1), "UTF-8", "caf\ufffd"],
  ["its only symbol cut", Buffer.from("5 €").subarray(0, -1), "UTF-8", "5 \ufffd"],
  ["half a unit", hex("fffe 6100 6200 63"), "UTF-16LE", "ab\ufffd"],
  ["part of a unit", hex("0000feff 00000061 0000"), "UTF-32BE", "a\ufffd"],
])(
  "Unicode with %s stays Unicode, and no byte changes unasked",
  async (_, bytes, encoding, end) => {
    const file = await open(bytes);
    expect([file.format.encoding, file.damaged]).toEqual([encoding, true]);
    expect(file.doc.toString().slice(-end.length)).toBe(end);
    expect((await bytesOf(savedFile(file.state, file, ignore))).equals(bytes)).toBe(true);
    const { state } = file.state.update({ changes: { from: 0, insert: "x" } });
    await expect(savedFile(state, file, ignore)).rejects.toThrow(WouldChangeBytes);
  },
);

test("a file whose invalid bytes were edited away saves without a question", async () => {
  const file = await open(hex("efbbbf 61 ff"));
  const { state } = file.state.update({ changes: { from: 1, to: 2, insert: "b" } });
  expect(await bytesOf(savedFile(state, file, ignore))).toEqual(hex("efbbbf 61 62"));
});

test("a U+FFFD that the file really has is no damage", async () => {
  expect((await open(Buffer.from("a\ufffdb"))).damaged).toBe(false);
});

test.each([
  "café",
  "è",
  "la città",
  "città più",
  "città più\n".repeat(500),
  "Größe;Preis\nMüller;3",
  "ÄÖÜäöüß",
  "¿Qué año?",
  "São João, ação",
  "£5 ©2020 20°C ±1 µm",
  "Þórður á Ísafirði",
  "Nestlé®",
  "« blåbærsyltetøy »",
])("Western text stays Western: %#", async (text) => {
  const { format, guessed, damaged } = await open(latin1(text));
  expect([format.encoding, guessed, damaged]).toEqual(["Windows-1252", true, false]);
});

test("the evidence may lie far into the file", async () => {
  const { doc } = await open(Buffer.concat([Buffer.from(FILLER), hex("cff0e8e2e5f2 2c20 ece8f0")]));
  expect(doc.line(doc.lines).text).toBe("Привет, мир");
});

test("a bad byte or a cut does not hide a double-byte encoding", async () => {
  const line = hex("82b1 82f1 82c9 82bf 82cd 90a2 8a45 0a");
  for (const parts of [[line, line, hex("81 0a"), line], [line.subarray(0, -2)]]) {
    const { format, damaged } = await open(Buffer.concat(parts));
    expect([format.encoding, damaged]).toEqual(["Shift_JIS", true]);
  }
});

test("a log that repeats a few double-byte characters is recognised", async () => {
  const { doc } = await open(hex("31 20 8347 8389 815b 82c5 82b7 0a".repeat(50)));
  expect(doc.line(1).text).toBe("1 エラーです");
});

test("a closing Ctrl-Z is kept out of the text, and stays last in the file", async () => {
  const file = await open(Buffer.from("a\r\n\x1a"));
  file.state = file.state.update({ changes: { from: file.doc.length, insert: "b" } }).state;
  expect((await saved(file)).toString()).toBe("a\r\nb\x1a");
});

test("gzip is unpacked up to the limit, and refused when cut", async () => {
  const packed = gzipSync("a".repeat(1000));
  expect(await gunzip(packed, 1000, ignore)).toHaveLength(1000);
  await expect(gunzip(packed, 999, ignore)).rejects.toThrow("more than the limit of 999 bytes");
  await expect(open(packed.subarray(0, -10))).rejects.toThrow("its gzip data is cut");
});
