import { html } from "@codemirror/lang-html";
import { javascript } from "@codemirror/lang-javascript";
import { python } from "@codemirror/lang-python";
import { ensureSyntaxTree, StreamLanguage } from "@codemirror/language";
import { shell } from "@codemirror/legacy-modes/mode/shell";
import { c } from "@codemirror/legacy-modes/mode/clike";
import { Compartment, EditorState } from "@codemirror/state";
import { highlightTree, tagHighlighter, tags } from "@lezer/highlight";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { check, textOf } from "../../../testing/arbitraries.js";
import { kindsFound as found } from "../../../testing/kinds.js";
import * as kinds from "./kinds.js";
import { SyntaxRanges } from "./syntax-ranges.js";

vi.mock("./kinds.js", { spy: true });

const byColour = tagHighlighter([
  { tag: tags.comment, class: "#" },
  { tag: [tags.string, tags.character, tags.escape], class: "s" },
]);

/** A letter for each character, from highlighting the whole tree at once. */
function colours(state) {
  const letters = Array(state.doc.length).fill(".");
  const tree = ensureSyntaxTree(state, state.doc.length, 60_000);
  highlightTree(tree, byColour, (from, to, name) => letters.fill(name[0], from, to));
  return letters.join("");
}

const SCRIPT = [
  "function f(a) {\n  // note\n  return a + 'x\\n' /* why */;\n}\n",
  "let t = `a${f(`b`)}\\t${1}c`;\n",
  "/** Doc\n * more */\nclass A { m() { return /re'/g; } }\n",
];
const SCRIPT_EDITS = ["/*", "*/", "//", "\n", "'", "`", "${", "}", "{", "x", " "];

// prettier-ignore
const languages = {
  JavaScript: [javascript(), SCRIPT, SCRIPT_EDITS],
  Python: [python(), ["def f(a):\n    '''Doc\n    more'''\n    return f'{a}\\n' # note  \n", "x = ['a', 1]\n", "# alone\n"], ["#", "'''", "'", "\n", "    ", "{", "x"]],
  HTML: [html(), [`<script>\n${SCRIPT.join("").repeat(9)}</script>\n`, "<p a=\"b\" onclick=\"f('c')\">d &amp; e</p>\n", "<!-- note -->\n", "<style>a { b: 'c' } /* d */</style>"], [...SCRIPT_EDITS, "<!--", "-->", "</script>", '"']],
  "a stream mode for C": [StreamLanguage.define(c), ["int f() {\n  /* a\n  b */ return 'c'; // d\n}\n", 'char *s = "e\\n";\n'], ["/*", "*/", "//", '"', "\n", "x"]],
  "a stream mode for the shell": [StreamLanguage.define(shell), ['echo "a $b\nc" # d\n', "ls 'e'\n"], ["#", '"', "'", "\n", "x"]],
};

test.each(Object.keys(languages))(
  "the kinds are the highlighter's through edits: %s",
  async (name) => {
    const [extensions, parts, inserts] = languages[name];
    const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 2, 40), textOf(inserts, 2));
    const bursts = fc.array(fc.array(edit, { minLength: 1, maxLength: 3 }), {
      minLength: 4,
      maxLength: 6,
    });
    const property = fc.asyncProperty(
      textOf(parts, name === "HTML" ? 30 : 250, 10),
      bursts,
      fc.constantFrom(1, 50, 2000),
      async (doc, list, nearby) => {
        let state = EditorState.create({ doc, extensions });
        const ranges = new SyntaxRanges(nearby);
        for (const burst of list) {
          expect(await found(ranges, state)).toBe(colours(state));
          for (const [at, removed, insert] of burst) {
            const from = at % (state.doc.length + 1);
            const tr = state.update({
              changes: { from, to: Math.min(from + removed, state.doc.length), insert },
            });
            ranges.edited(tr.changes.desc);
            state = tr.state;
            if (at % 2) await ranges.advance(() => state);
          }
        }
      },
    );
    await check(property, 12);
  },
);

test("an interpolated expression is code, and an escape beside it is not", async () => {
  const state = EditorState.create({ doc: "`a${b}\\n${'c'}` // d", extensions: javascript() });
  expect(await found(new SyntaxRanges(), state)).toBe("ss....ss..sss.s.####");
});

test("typing in a long document reads little of its tree again", async () => {
  let state = EditorState.create({ doc: SCRIPT.join("").repeat(2000), extensions: javascript() });
  const ranges = new SyntaxRanges();
  await found(ranges, state);
  kinds.spansIn.mockClear();
  const tr = state.update({ changes: { from: state.doc.line(9002).to, insert: "x" } });
  ranges.edited(tr.changes.desc);
  state = tr.state;
  expect(await found(ranges, state)).toBe(colours(state));
  const read = kinds.spansIn.mock.calls.reduce((sum, [, , { from, to }]) => sum + to - from, 0);
  expect(read).toBeGreaterThan(0);
  expect(read).toBeLessThan(state.doc.length / 10);
});

test("another language starts afresh, and with none everything is code", async () => {
  const compartment = new Compartment();
  let state = EditorState.create({ doc: "a // b # c", extensions: compartment.of([]) });
  const ranges = new SyntaxRanges();
  for (const [extension, expected] of [
    [javascript(), "..########"],
    [python(), ".......###"],
    [[], ".........."],
  ]) {
    state = state.update({ effects: compartment.reconfigure(extension) }).state;
    expect(await found(ranges, state)).toBe(expected);
  }
});
