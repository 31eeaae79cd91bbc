import fc from "fast-check";
import { expect, test } from "vitest";
import { check, foldings, textOf } from "../../testing/arbitraries.js";
import { Client, fullQuery } from "../../testing/client.js";
import { Kernels } from "../kernels/kernels.js";
import { foldingOf } from "../protocol/index.js";
import { Service } from "./service.js";

const alphabet = ["a", "b", "B", "é", " "];
const word = textOf(alphabet.slice(0, 4), 6, 3);
const kinds = fc.oneof(
  fc.record({ ...foldings, search: textOf(alphabet, 3, 1) }),
  fc.record({
    search: fc.array(word, { minLength: 1, maxLength: 9 }).map((terms) => terms.join(" ")),
    anyTerm: fc.constant(true),
  }),
  fc.record({ search: word, maxErrors: fc.constant(1) }),
  fc.record({ search: textOf(alphabet, 12, 4), minFragment: fc.constant(2) }),
  fc.constant({ search: "a+b", regexp: true }),
);

test("documents that take turns in one worker get the answers that each would get alone", () => {
  const editors = fc.array(fc.tuple(textOf(alphabet, 200, 40), kinds), {
    minLength: 2,
    maxLength: 3,
  });
  const property = fc.property(editors, fc.nat(40), (settings, growthTurn) => {
    const kernels = Kernels.load();
    const service = new Service({ kernels, blockLength: 16 });
    const slices = settings.map(([text, query]) =>
      new Client(text, query, { service }).slices("matches", { offset: 0, limit: Infinity }),
    );
    const answers = [];
    for (let turn = 0; slices.some((_, index) => !answers[index]); turn++) {
      if (turn === growthTurn) kernels.heap.allocate(5_000_000);
      slices.forEach((steps, index) => (answers[index] ??= steps.next().value));
    }
    expect(answers).toEqual(
      settings.map(([text, query]) =>
        new Client(text, query, { blockLength: 16 }).ask("matches", { offset: 0, limit: Infinity }),
      ),
    );
  });
  check(property, 150);
});

test("counting stays right when another document grows the memory halfway through a block", () => {
  const kernels = Kernels.load();
  const query = { search: "ab".repeat(500) };
  const client = new Client("ab".repeat(5000), query, { service: new Service({ kernels }) });
  client.matches();
  const slices = client.slices("measureMatcher", "kmp");
  slices.next();
  kernels.heap.allocate(5_000_000);
  let answer;
  while (!answer) answer = slices.next().value;
  expect(answer.figures.matches).toBe(4501);
});

test("closing a document, or changing its query, gives back its memory", () => {
  const kernels = Kernels.load();
  const service = new Service({ kernels });
  const firstFree = () => {
    const slot = kernels.heap.allocate(1_000_000);
    slot.release();
    return slot.bytes().byteOffset;
  };
  const before = firstFree();
  const client = new Client(
    "one two ".repeat(30_000),
    { search: "one two", anyTerm: true },
    { service },
  );
  client.matches();
  client.setQuery({ search: "two three", anyTerm: true });
  client.matches();
  expect(firstFree()).toBeGreaterThan(before);
  service.close([client.document]);
  expect(firstFree()).toBe(before);
});

test("two questions that take turns get each verdict of the host's test for its own match", () => {
  const test = ({ from }) => from < 2000;
  const client = new Client("a ".repeat(5000), { search: "a" }, { test });
  const questions = [client.slices("describe"), client.slices("termCounts")];
  while (questions.map((steps) => steps.next().done).includes(false));
  expect(client.matches()).toHaveLength(1000);
});

test("a document is searched though others have taken all of the kernels' memory", () => {
  const kernels = Kernels.load();
  kernels.heap.allocate(kernels.heap.capacity - 100_000);
  const client = new Client(
    "one two ".repeat(30_000),
    { search: "two" },
    { service: new Service({ kernels }) },
  );
  expect(client.matches()).toHaveLength(30_000);
  const terms = Array.from({ length: 3000 }, (_, index) => `term${index}`);
  client.setQuery({ search: `one two ${terms.join(" ")}`, anyTerm: true });
  expect(client.matches()).toHaveLength(60_000);
});

test("text that outgrows the memory is refused, gives its room back, and is searched once it fits", () => {
  const kernels = Kernels.load();
  const room = kernels.heap.capacity;
  Object.assign(kernels.heap, { capacity: 1_000_000 });
  const client = new Client("one ", { search: "one" }, { service: new Service({ kernels }) });
  expect(client.matches()).toHaveLength(1);
  client.edit({ at: 4, removed: 0, insert: "one ".repeat(300_000) });
  expect(() => client.matches()).toThrow("more than 1,000,000 bytes");
  expect(kernels.heap.hasRoomFor(room)).toBe(true);
  client.edit({ at: 0, removed: 400_000, insert: "" });
  expect(client.matches()).toHaveLength(200_001);
});

test("a query of very many different characters is folded over several slices", () => {
  const search = Array.from({ length: 50_000 }, (_, i) => String.fromCodePoint(0x20000 + i)).join(
    "",
  );
  const slices = [...new Client("text", { search }).slices("describe")];
  expect(slices.length).toBeGreaterThanOrEqual(10);
});

test("one question about many documents gives each the answer that it would get alone", () => {
  const texts = fc.array(textOf(alphabet, 60), { minLength: 1, maxLength: 6 });
  const property = fc.property(
    texts,
    fc.array(kinds, { minLength: 1, maxLength: 3 }),
    (all, queries) => {
      const service = new Service({ blockLength: 16 });
      const args = { offset: 0, limit: Infinity };
      all.forEach((insert, number) =>
        service.load(
          number,
          insert ? [{ from: 0, to: 0, insert }] : [],
          foldingOf(fullQuery(queries[0])),
        ),
      );
      queries.forEach((spec, round) => {
        const answers = [];
        for (
          let query = { ...fullQuery(spec), vetted: false };
          answers.length < all.length;
          query = undefined
        ) {
          const documents = [...all.keys()].slice(answers.length);
          const documentLengths = documents.map((number) => all[number].length);
          const request = { group: -1, round, name: "matches", args, sliceMs: 0, query };
          answers.push(...service.askEach({ ...request, documents, documentLengths }).answers);
        }
        expect(answers).toEqual(
          all.map((text) => new Client(text, spec, { blockLength: 16 }).ask("matches", args)),
        );
      });
    },
  );
  check(property, 100);
});
