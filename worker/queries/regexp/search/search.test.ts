import { createContext, Script } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, editsOf, placeEdit, textOf } from "../../../../testing/arbitraries.js";
import { Client, fullQuery } from "../../../../testing/client.js";
import { browserMatches, families, patternOf } from "../../../../testing/patterns.js";
import { Kernels } from "../../../kernels/kernels.js";
import { Mirror } from "../../../mirror/mirror.js";
import { runToEnd } from "../../../protocol/index.js";
import { Service } from "../../../service/service.js";
import { FoldTable } from "../../../text/fold-table.js";
import { RegExpList } from "../choose.js";

const wasm = Kernels.load();

function listFor(text, given, kernels, blockLength) {
  const query = fullQuery({ regexp: true, ...given });
  const mirror = new Mirror(FoldTable.for(query), { blockLength });
  mirror.splice(0, 0, text);
  return { mirror, list: new RegExpList(mirror, query, kernels) };
}

function matchesOf(list, withGroups = true) {
  runToEnd(list.update());
  return list
    .slice(0, list.count)
    .matches(null)
    .map(({ from, to }) => {
      const found = withGroups && runToEnd(list.groupsOf(from, to));
      return {
        from,
        to,
        groups: Array.from({ length: found.count }, (_, group) => found.textOf(group)),
      };
    });
}

const oracle = { script: new Script("run()"), context: createContext() };

/** The browser's engine can backtrack for hours on sixteen letters. Such a case is passed over. */
function browserMatchesInTime(text, query) {
  oracle.context.run = () => browserMatches(text, query);
  try {
    return oracle.script.runInContext(oracle.context, { timeout: 2000 });
  } catch (error) {
    fc.pre(error.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT");
    throw error;
  }
}

const figure = (list, name) => new Map(list.figures()).get(name);
const READ = "Read by the automaton, %";

/** After this, the sieve has been given up. */
function exhaustSieve(list) {
  list.engine.loops.waste = Infinity;
}

const paths = [
  ["WebAssembly, behind the sieve", wasm, () => {}],
  ["WebAssembly, with exact starts", wasm, exhaustSieve],
  ["TypeScript", null, () => {}],
];

describe.each(paths)("%s", (_, kernels, prepare) => {
  test.each(families)(
    "matches and groups are the browser's, through edits: $letters",
    ({ letters, atoms }) => {
      const property = fc.property(
        patternOf(atoms),
        textOf(letters, 16),
        fc.boolean(),
        fc.constantFrom(false, false, false, true),
        fc.constantFrom(1, 2, 3, 7, 100),
        editsOf(letters),
        (search, text, caseSensitive, wholeWord, blockLength, edits) => {
          const query = { search, caseSensitive, wholeWord };
          const { mirror, list } = listFor(text, query, kernels, blockLength);
          prepare(list);
          for (const change of [{ at: 0, removed: 0, insert: "" }, ...edits]) {
            const placed = placeEdit(text, change);
            // On a longer text the browser's own engine may never end.
            if ((text = placed.text).length > 18) break;
            list.spliced(mirror.splice(placed.edit.from, placed.edit.to, placed.edit.insert));
            expect(matchesOf(list)).toEqual(browserMatchesInTime(text, query));
          }
          expect(list.path.name).toBe("Finite automaton");
        },
      );
      check(property, 250);
    },
  );

  test.each(families)(
    "and so they are in long blocks, and within a range: $letters",
    ({ letters, atoms }) => {
      const part = fc.tuple(
        fc.constantFrom(...atoms, "\\b", "$"),
        fc.constantFrom("", "", "", "+", "*?", "{3}", "{0,9}"),
      );
      const pattern = fc
        .array(part, { minLength: 1, maxLength: 5 })
        .filter((parts) => parts.filter(([, repeat]) => /[+*]/.test(repeat)).length < 2)
        .map((parts) =>
          parts.map(([atom, repeat]) => (/^(\\b|\$)$/.test(atom) ? atom : atom + repeat)).join(""),
        );
      const property = fc.property(
        pattern,
        fc.array(fc.tuple(textOf(letters, 12, 1), fc.nat(400)), { minLength: 6, maxLength: 12 }),
        fc.constantFrom(300, 5000),
        fc.option(fc.tuple(fc.nat(3000), fc.nat(9000)), { freq: 2 }),
        fc.nat(9000),
        (search, runs, blockLength, range, at) => {
          let text = runs.map(([unit, times]) => unit.repeat(times)).join("");
          const isInPair = (position) => text.codePointAt(position - 1) > 0xffff;
          const within =
            range && !isInPair(range[0]) ? [{ from: range[0], to: range[0] + range[1] }] : null;
          const query = { search, caseSensitive: true, within };
          const { mirror, list } = listFor(text, query, kernels, blockLength);
          prepare(list);
          const expected = () =>
            JSON.stringify(browserMatches(text, query).map(({ from, to }) => [from, to]));
          const found = () =>
            JSON.stringify(matchesOf(list, false).map(({ from, to }) => [from, to]));
          expect(found()).toBe(expected());
          if (within) return;
          const { edit, text: edited } = placeEdit(text, { at, removed: 3, insert: letters[0] });
          text = edited;
          list.spliced(mirror.splice(edit.from, edit.to, edit.insert));
          expect(found()).toBe(expected());
        },
      );
      check(property, 15);
    },
  );
});

describe.each([
  ["WebAssembly", wasm],
  ["TypeScript", null],
])("%s", (_, kernels) => {
  test.each([
    ["(a+)+$", (n) => `${"a".repeat(n)}!`, 0],
    ["^(\\w+\\s?)*$", (n) => `${"word ".repeat(n / 5)}!`, 0],
    [" +$", (n) => `${" ".repeat(n)}x`, 0],
    ["BEGIN(.|\\n)*?END", (n) => `BEGIN${"a line\n".repeat(n / 7)}END`, 1],
    ["(aa)*b", (n) => "a".repeat(n), 0],
    ["\\w+@x", (n) => `${"a".repeat(n)}@y @x`, 0],
    ["a[^z]*z", (n) => "a line\n".repeat(n / 7), 0],
  ])("%s is answered, and ten times the text is read no more often", (search, textFor, count) => {
    const [small, large] = [100_000, 1_000_000].map((length) => {
      const { list } = listFor(textFor(length), { search }, kernels);
      expect(matchesOf(list, false).length).toBe(count);
      return figure(list, READ);
    });
    expect(large).toBeLessThanOrEqual(Math.max(1.5 * small, 210));
    expect(small).toBeLessThan(1000);
  });

  test("a pattern that reads far past each match can be put aside at any time", () => {
    const { list } = listFor(
      "A".repeat(3_000_000),
      { search: "(AA)*[^A-Z]|[A-Z]", caseSensitive: true },
      kernels,
    );
    const steps = list.update();
    for (let step = 0, read = 0; step < 200; step++) {
      steps.next();
      expect(list.engine.loops.read - read).toBeLessThan(600_000);
      read = list.engine.loops.read;
    }
  });

  test("an edit inside a match of many blocks reads only its own again", () => {
    const { mirror, list } = listFor(
      `BEGIN${"a line\n".repeat(50_000)}END`,
      { search: "BEGIN[^]*?END" },
      kernels,
      1000,
    );
    runToEnd(list.update());
    list.spliced(mirror.splice(200_000, 200_000, "more"));
    expect(matchesOf(list, false)).toMatchObject([{ from: 0, to: mirror.length }]);
    expect(figure(list, READ)).toBeLessThan(2);
  });

  test("a block that is longer than the loops take is cut", () => {
    const text = `a${"\u0301".repeat(150_000)}b`;
    const { mirror, list } = listFor(text, { search: "a\\p{M}+b" }, kernels);
    expect(mirror.blocks[0].length).toBeGreaterThan(150_000);
    expect(matchesOf(list, false)).toMatchObject([{ from: 0, to: text.length }]);
  });

  test("groups do not bring the backtracking back", () => {
    const { list } = listFor(`${"a".repeat(5000)}c`, { search: "(a+)+b|(a*)(c)" }, kernels);
    expect(matchesOf(list)[0].groups.slice(1)).toEqual([undefined, "a".repeat(5000), "c"]);
  });

  test.each([
    ["a(?=b)", "has lookaround"],
    ["(a)\\1", "has a backreference"],
    ["\\55", "without the u flag"],
    ["(?:a{200}){200}|b", "too long once its repeats"],
    ["[ab]*a[ab]{16}", "too many states"],
  ])("%s goes to the browser, and the panel is told why", (search, why) => {
    let seed = 1;
    const text = Array.from(
      { length: 60_000 },
      () => "ab"[(seed = (seed * 48271) % 2147483647) & 1],
    ).join("");
    const { list } = listFor(text, { search }, kernels);
    runToEnd(list.update());
    expect(list.path).toMatchObject({ runtime: "RegExp", reason: expect.stringContaining(why) });
    expect(list.count).toBe(text.match(new RegExp(search, "g"))?.length ?? 0);
  });
});

test("a pattern that reads far past each match does not read the same dead end twice", () => {
  const { list } = listFor(
    "A".repeat(500_000),
    { search: ".*[^A-Z]|[A-Z]", caseSensitive: true },
    wasm,
  );
  runToEnd(list.update());
  expect([list.count, figure(list, READ) < 1000]).toEqual([500_000, true]);
});

test("the sieve spares the automaton most of a text, and the panel says what it looked for", () => {
  const { list } = listFor(
    `${"some words, and more\n".repeat(20_000)}at 12:30`,
    { search: "\\d+:\\d\\d" },
    wasm,
  );
  runToEnd(list.update());
  expect([list.count, figure(list, READ) < 1]).toEqual([1, true]);
  expect(list.path.reason).toMatch(/It looks first for \S*:/);
});

test("a block that is searched again does not go by the dead ends of the last time", () => {
  const text = `${"xy ".repeat(300)}x${"a".repeat(1098)} `;
  const { mirror, list } = listFor(text, { search: "x[a-z]*y" }, wasm, 1000);
  runToEnd(list.update());
  // This leaves the first block with the kernels.
  expect(list.countBefore(950)).toBe(300);
  list.spliced(mirror.splice(1900, 1900, "y"));
  expect(matchesOf(list, false).at(-1)).toMatchObject({ from: 900, to: 1901 });
});

test("documents that take turns at the kernels each get their own matches", () => {
  const service = new Service({ kernels: wasm, blockLength: 50 });
  const cases = [
    ["жук и éж\n".repeat(100), "ж\\p{L}*"],
    ["é 'a\nb' ж ".repeat(100), "'[^']*'|é"],
  ];
  const runs = cases.map(([text, search]) =>
    new Client(text, { search, regexp: true }, { service }).slices("matches", {
      offset: 0,
      limit: Infinity,
    }),
  );
  const answers = [];
  while (!answers[0] || !answers[1])
    runs.forEach((run, index) => (answers[index] ??= run.next().value));
  expect(answers.map(({ count }) => count)).toEqual([200, 200]);
});

test("short texts share an automaton, whatever kinds of character each brings to it", () => {
  const query = { search: "\\p{Lu}\\p{Ll}+|\\d", caseSensitive: true };
  const texts = ["One 2", "Éa жук Жук", "北 𐐀𐐨 3", "none", "Ǆa Ωμέγα"];
  const lists = texts.map((text) => listFor(text, query, wasm).list);
  expect(new Set(lists.map(({ engine }) => engine.automaton)).size).toBe(1);
  for (const index of [0, 1, 2, 3, 4, 2, 0])
    expect(matchesOf(lists[index])).toEqual(browserMatches(texts[index], query));
});
