import { history, moveLineDown, moveLineUp, redo, undo } from "@codemirror/commands";
import { EditorState } from "@codemirror/state";
import { expect, test } from "vitest";
import { check, textOf } from "../../testing/arbitraries.js";
import { optionsField, setSearchOptions } from "./options.js";
import { isLost, mapRanges } from "./within.js";
import fc from "fast-check";

/** A state from a text with its ranges in square brackets. */
function scoped(marked) {
  const edges = [...marked.matchAll(/[[\]]/g)].map(({ index }, before) => index - before);
  const within = edges.flatMap((from, at) => (at % 2 ? [] : { from, to: edges[at + 1] }));
  const doc = marked.replace(/[[\]]/g, "");
  const state = EditorState.create({ doc, extensions: [optionsField, history()] });
  return state.update({ effects: setSearchOptions.of({ within }) }).state;
}

function shown(state) {
  const { within } = state.field(optionsField);
  if (isLost(within)) return "lost";
  const mark = (text, { from, to }) =>
    `${text.slice(0, from)}[${text.slice(from, to)}]${text.slice(to)}`;
  return within.reduceRight(mark, `${state.doc}`);
}

function run(command, state) {
  command({ state, dispatch: (tr) => (state = tr.state) });
  return state;
}

test.each([
  ["a[b]c", { from: 1, insert: "x" }, "a[xb]c"],
  ["a[b]c", { from: 2, insert: "x" }, "a[bx]c"],
  ["[a\n]b", { from: 2, insert: "x" }, "[a\n]xb"],
  ["a[b]c", { from: 1, to: 2, insert: "xy" }, "a[xy]c"],
  ["a[b]c", { from: 0, to: 1, insert: "x" }, "x[b]c"],
  ["a[bc]d", { from: 0, to: 2, insert: "xy" }, "xy[c]d"],
  ["a[bc]d", { from: 2, to: 4, insert: "xy" }, "a[b]xy"],
  ["a[b]c[d]", { from: 0, to: 3, insert: "xyz" }, "xyz[d]"],
  ["ab[c]d", { from: 1, to: 4, insert: "x" }, "lost"],
])("%j under %j is %j, and undo and redo bring each back", (before, changes, after) => {
  const edited = scoped(before).update({ changes, userEvent: "input" }).state;
  const undone = run(undo, edited);
  expect([edited, undone, run(redo, undone)].map(shown)).toEqual([after, before, after]);
});

test("text that was outside stays outside when it is moved, or comes back", () => {
  const state = scoped("a\n[b]c").update({ selection: { anchor: 2 } }).state;
  expect(shown(run(undo, state.update({ changes: { from: 3, to: 4 } }).state))).toBe("a\n[b]c");
  const line = scoped("a\n[b]").update({ selection: { anchor: 2 } }).state;
  expect(shown(run(moveLineUp, line))).toBe("[b]\na");
  const moveSecond = (command) =>
    run(command, scoped("[a\nb\n]c\nd").update({ selection: { anchor: 2 } }).state);
  expect(shown(moveSecond(moveLineDown))).toBe("[a\n]c\n[b]\nd");
  expect(shown(run(undo, moveSecond(moveLineDown)))).toBe("[a\nb\n]c\nd");
  expect(shown(moveSecond(moveLineUp))).toBe("[b\na\n]c\nd");
});

test("two pieces that are moved into a range side by side both stay outside it", () => {
  const changes = [
    { from: 0, to: 2 },
    { from: 3, to: 4, insert: "x" },
    { from: 4, to: 5, insert: "y" },
  ];
  expect(shown(scoped("xy[abcd]").update({ changes, userEvent: "move" }).state)).toBe("[a]xy[d]");
});

test.each([
  ["a\n[b\n]c", "a\nb\nc", "a\n[b\n]c"],
  ["a\n[b\n]c", "a\nb\nc\nd", "a\n[b\n]c\nd"],
  ["a\n[b]", "a\nb\nc", "a\n[b]\nc"],
  ["[cat 1\n]cat 2", "cat 0\ncat 1\ncat 2", "cat 0\n[cat 1\n]cat 2"],
  ["a [b c] d", "a b x c d", "a [b x c] d"],
  ["[a] b [c]", "a xx c", "[a] xx [c]"],
  ["a [b] c", "x b y", "lost"],
  ["[a] [b c] d", "a b x", "lost"],
  ["[cat]", "dog", "lost"],
])("a host that sets the value of %j to %j leaves %j", (before, insert, after) => {
  const state = scoped(before);
  expect(shown(state.update({ changes: { from: 0, to: state.doc.length, insert } }).state)).toBe(
    after,
  );
});

test("a long value is compared to its end", () => {
  const [head, tail] = ["ab".repeat(25_000), "cd".repeat(25_000)];
  const state = scoped(`${head}[x]y[z]${tail}`);
  const changes = { from: 0, to: state.doc.length, insert: `${head}x--z${tail}` };
  expect(shown(state.update({ changes }).state) === `${head}[x]--[z]${tail}`).toBe(true);
});

test("of the old text that an edit keeps, a range holds just what it held", () => {
  const doc = "abcdefghijklmnopqrstuvwxyz";
  const state = EditorState.create({ doc });
  const range = fc
    .tuple(fc.nat(26), fc.nat(6))
    .map(([from, length]) => ({ from, to: Math.min(from + length, 26) }));
  const change = fc.tuple(range, textOf(["-"], 2)).map(([at, insert]) => ({ ...at, insert }));
  const property = fc.property(range, fc.array(change), fc.boolean(), (given, specs, joins) => {
    const changes = state.changes(specs);
    const after = `${changes.apply(state.doc)}`;
    const held = mapRanges([given], changes, () => joins).map(({ from, to }) =>
      after.slice(from, to),
    );
    const kept = [...doc.slice(given.from, given.to)].filter((letter) => after.includes(letter));
    expect(held.join("").replaceAll("-", "")).toBe(kept.join(""));
  });
  check(property, 1000);
});
