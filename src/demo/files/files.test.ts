import { history, undo } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import { check, editsOf, placeEdit, textOf } from "../../../testing/arbitraries.js";
import { keepLineEnds } from "./line-ends.js";
import { readFile } from "./read.js";
import { writeFile } from "./write.js";

const ignore = () => {};

async function open(bytes, encoding) {
  const { doc, format, odd } = await readFile(new Blob([bytes]), ignore, encoding);
  return { format, state: EditorState.create({ doc, extensions: [history(), keepLineEnds(odd)] }) };
}

const saved = async ({ state, format }) => Buffer.concat(await writeFile(state, format, ignore));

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

test("UTF-8 with a stray byte is told from a legacy file, and keeps every byte", async () => {
  const bytes = Buffer.concat([Buffer.from("città più è"), Buffer.of(0xff)]);
  expect((await readFile(new Blob([bytes]), ignore)).damaged).toBe("UTF-8");
  expect(await saved(await open(bytes))).toEqual(bytes);
  expect(
    (await readFile(new Blob([Buffer.from("città più", "latin1")]), ignore)).damaged,
  ).toBeUndefined();
});
