import { createContext, Script } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, editsOf, placeEdit, textOf } from "../../../../testing/arbitraries.js";
import { Client, fullQuery } from "../../../../testing/client.js";
import { browserMatches, families, LOOKAROUNDS, patternOf } from "../../../../testing/patterns.js";
import { Kernels } from "../../../kernels/kernels.js";
import { Mirror } from "../../../mirror/mirror.js";
import { inEnglish, runToEnd } from "../../../protocol/index.js";
import { Service } from "../../../service/service.js";
import { FoldTable } from "../../../text/fold-table.js";
import { mirrorOf } from "../../one-off.js";
import { chooseEngine } from "../choose.js";

const wasm = Kernels.load();

function listFor(text, given, kernels, blockLength) {
  const query = fullQuery({ regexp: true, ...given });
  const mirror = new Mirror(FoldTable.for(query), { blockLength });
  mirror.splice(0, 0, text);
  return { mirror, list: chooseEngine(query, kernels)(mirror) };
}

const reasonOf = ({ path }) => path.reasons.map(inEnglish).join(" ");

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

function randomText(letters, length) {
  let seed = 1;
  const next = () => letters[(seed = (seed * 48271) % 2147483647) % letters.length];
  return Array.from({ length }, next).join("");
}

const figure = (list, name) => new Map(list.figures()).get(name);
const READ = "Read by the automaton, %";

/** After this, the sieve has been given up. */
function exhaustSieve(list) {
  list.loops.waste = Infinity;
}

const variants = families.flatMap((family) =>
  [false, true].map((looksAround) => ({ ...family, looksAround })),
);

const paths = [
  ["WebAssembly, behind the sieve", wasm, () => {}],
  ["WebAssembly, with exact starts", wasm, exhaustSieve],
  ["TypeScript", null, () => {}],
];

describe.each(paths)("%s", (_, kernels, prepare) => {
  test.each(variants)(
    "matches and groups are the browser's, through edits: $letters, lookaround $looksAround",
    ({ letters, atoms, looksAround }) => {
      const property = fc.property(
        patternOf(atoms, looksAround),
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

  test.each(variants)(
    "and so they are in long blocks, and within a range: $letters, lookaround $looksAround",
    ({ letters, atoms, looksAround }) => {
      const part = fc.tuple(
        fc.constantFrom(...atoms, "\\b", "$"),
        fc.constantFrom("", "", "", "+", "*?", "{3}", "{0,9}"),
      );
      const plain = fc
        .array(part, { minLength: 1, maxLength: looksAround ? 2 : 5 })
        .filter((parts) => parts.filter(([, repeat]) => /[+*]/.test(repeat)).length < 2)
        .map((parts) =>
          parts.map(([atom, repeat]) => (/^(\\b|\$)$/.test(atom) ? atom : atom + repeat)).join(""),
        );
      const around = (body) =>
        fc.tuple(fc.constantFrom(...LOOKAROUNDS), body).map(([kind, inner]) => `(${kind}${inner})`);
      const beside = (body) =>
        fc.tuple(around(body), plain, fc.boolean()).map(([a, b, first]) => (first ? a + b : b + a));
      const pattern = looksAround ? beside(fc.oneof(plain, beside(plain))) : plain;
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
            JSON.stringify(browserMatchesInTime(text, query).map(({ from, to }) => [from, to]));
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
    ["^((?!DEBUG).)*$", (n) => "a DEBUT b ".repeat(n / 10), 1],
    [".*(?=zebra=)", (n) => "zebra zeal".repeat(n / 10), 0],
    ["(?=.*foo)(?=.*bar)", (n) => `bar ${"a foo ba b".repeat(n / 10)}`, 1],
    ["(?<=ERROR.*)\\d+", (n) => `${"ERR 12 or ".repeat(n / 10)}ERROR 3`, 1],
    ["(?<!(?=.*y)x.*)z(?!.*z)", (n) => "x z ".repeat(n / 4), 1],
    ["(a+)+(?=$)", (n) => `${"a".repeat(n)}!`, 0],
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
      expect(list.loops.read - read).toBeLessThan(600_000);
      read = list.loops.read;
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

  test.each([
    ["a(?=[^]*END)", 50_000, 0],
    ["(?<=BEGIN[^]*)a", 50_000, 50_000],
  ])(
    "under %s, only an edit that the lookaround sees reads other blocks",
    (search, count, left) => {
      const text = `BEGIN${"a row\n".repeat(50_000)}END`;
      const { mirror, list } = listFor(text, { search }, kernels, 1000);
      runToEnd(list.update());
      list.spliced(mirror.splice(200_000, 200_000, "more"));
      runToEnd(list.update());
      expect([list.count, figure(list, READ) < 3]).toEqual([count, true]);
      list.spliced(mirror.splice(mirror.length - 1, mirror.length, ""));
      runToEnd(list.update());
      expect(list.count).toBe(left);
    },
  );

  test("groups are captured inside lookaround, however far it reads", () => {
    const run = "b".repeat(200_000);
    const { list } = listFor(
      `a${run}-${run}c`,
      { search: "(?<=(a)(b+))-(?=(b+)(?!(x))(c))" },
      kernels,
    );
    expect(matchesOf(list)[0].groups).toEqual(["-", "a", run, run, undefined, "c"]);
    expect(list.path.name).toBe("Finite automaton");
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
    ["(a)\\1", "has a backreference"],
    ["(?:a{200}){200}|b", "too long once its repeats"],
    ["(?=a{15000})|(?=b{15000})|b", "too long once its repeats"],
  ])("%s goes to the browser, and the panel is told why", (search, why) => {
    const text = randomText("ab", 60_000);
    const { list } = listFor(text, { search }, kernels);
    runToEnd(list.update());
    expect([list.path.runtime, reasonOf(list)]).toEqual(["RegExp", expect.stringContaining(why)]);
    expect(list.count).toBe(text.match(new RegExp(search, "g"))?.length ?? 0);
  });
});

describe("past the automata's caps", () => {
  const expectBrowsers = (list, text, search) => {
    expect(matchesOf(list)).toEqual(browserMatches(text, { search }));
    expect(list.path.name).toBe("Finite automaton");
  };

  test("a full cache is emptied, in steps that can be put aside", () => {
    const [text, search] = [randomText("ab", 300_000), "([ab]*)a([ab]{18})"];
    const { list } = listFor(text, { search }, wasm);
    const { cache } = list.automata;
    const sizes = Array.from(list.update(), () => cache.size);
    const growth = sizes.map((size, step) => size - (sizes[step - 1] ?? 0));
    expect(Math.min(...growth)).toBeLessThan(0);
    expect(Math.max(...growth)).toBeLessThan(9000);
    expectBrowsers(list, text, search);
    expect({ ...list.path, reason: reasonOf(list) }).toMatchObject({
      runtime: "TypeScript",
      reason: expect.stringContaining("too many states"),
    });
  });

  test.each(["(.{0,100})error(.{0,100})", ".{0,100}error.{0,100}zebra", "(?<=e.{12})r(?!.{12}e)"])(
    "%s has the browser's matches on one long line, through an edit",
    (search) => {
      let text = randomText(
        [..."eror z", ..."abcdfg", "error", "zebra"].concat(Array(150).fill("x")),
        60_000,
      );
      if (search.startsWith("(?<")) text = randomText("er", 60_000);
      const { mirror, list } = listFor(text, { search }, wasm, 2000);
      expectBrowsers(list, text, search);
      list.spliced(mirror.splice(30_000, 30_000, "error"));
      expectBrowsers(list, `${text.slice(0, 30_000)}error${text.slice(30_000)}`, search);
    },
  );

  test("a table that fills slowly is emptied, and the kernels go on", () => {
    const runs = randomText("ab", 40_000).match(/.{200}/g);
    const [text, search] = [runs.join(" ".repeat(1000)), "[ab]*a[ab]{14}"];
    const { list } = listFor(text, { search }, wasm, 1000);
    expectBrowsers(list, text, search);
    expect([figure(list, "States") > 15_000, list.path.runtime]).toEqual([true, "WebAssembly"]);
  });

  test("matches that the kernels counted are still found once those have given up", () => {
    const [text, search] = [
      `${"c ".repeat(60_000)}${randomText("ab", 60_000)}`,
      "c|[ab]*a[ab]{16}",
    ];
    const { list } = listFor(text, { search }, wasm);
    expectBrowsers(list, text, search);
    expect(list.path.runtime).toBe("TypeScript");
  });

  test.each([0x4e00, 0x20000])(
    "hundreds of different characters from U+%i on are told apart",
    (first) => {
      const letters = Array.from({ length: 400 }, (_, index) =>
        String.fromCodePoint(first + index),
      );
      const search = letters
        .slice(0, 300)
        .map((letter, index) => (index % 20 ? `${letter}.` : `(?<=${letter}).`))
        .join("|");
      const text = randomText(letters, 3000);
      const { list } = listFor(text, { search }, wasm, 500);
      expectBrowsers(list, text, search);
      expect(reasonOf(list)).toContain("too many kinds of character");
    },
  );

  test("hundreds of lookarounds at one position can be put aside between their questions", () => {
    const keys = Array.from({ length: 150 }, (_, index) => `k${index} `);
    const [text, search] = [keys.join("value\n"), keys.map((key) => `(?<=${key})\\w+`).join("|")];
    const { list } = listFor(text, { search }, null);
    const { anchored, unanchored } = list.automata.main;
    const visits = Array.from(list.update(), () => anchored.nfa.visits + unanchored.nfa.visits);
    expect(Math.max(...visits.map((sum, step) => sum - (visits[step - 1] ?? 0)))).toBeLessThan(
      100_000,
    );
    expectBrowsers(list, text, search);
    expectBrowsers(listFor(text, { search }, wasm).list, text, search);
  });

  test("more lookarounds than there are kinds for them still hold", () => {
    const letters = [..."abcdefghijklmnopqrstuvwxyz0123456789"];
    const search = letters
      .map((letter, index) => `(?<=${letter})${letters[(7 * index) % 36]}(?!${letter}.)`)
      .join("|");
    const text = randomText(letters, 20_000);
    expectBrowsers(listFor(text, { search }, wasm, 5000).list, text, search);
  });
});

test.each([
  ["(?<=function )\\w+", 1],
  ["\\w+(?=\\s*=>)", 1],
  ["^(?=.*zebra).*$", 1],
  ["zebra(?!.*x)", 1],
])(
  "the sieve looks into the lookaround of %s, which runs only where it passes",
  (search, count) => {
    const filler = "some words, and more\n".repeat(20_000);
    const { list } = listFor(`${filler}function zebra =>\n${filler}`, { search }, wasm);
    runToEnd(list.update());
    expect([list.count, figure(list, READ) < 10]).toEqual([count, true]);
  },
);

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
  expect(reasonOf(list)).toMatch(/It looks first for \S*:/);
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

test("the texts of a group share an automaton, whatever kinds of character each brings to it", () => {
  const query = { search: "\\p{Lu}\\p{Ll}+|\\d", caseSensitive: true };
  const texts = ["One 2", "Éa жук Жук", "北 𐐀𐐨 3", "none", "Ǆa Ωμέγα"];
  const full = fullQuery({ regexp: true, ...query });
  const engine = chooseEngine(full, wasm);
  const lists = texts.map((text) => engine(mirrorOf(text, full)));
  expect(new Set(lists.map(({ automata }) => automata)).size).toBe(1);
  for (const index of [0, 1, 2, 3, 4, 2, 0])
    expect(matchesOf(lists[index])).toEqual(browserMatches(texts[index], query));
});
