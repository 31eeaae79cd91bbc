import { EditorState } from "@codemirror/state";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  alphabets,
  check,
  editsOf,
  foldings,
  placeEdit,
  textOf,
} from "../../testing/arbitraries.js";
import { fullQuery } from "../../testing/client.js";
import { plainMatches } from "../../testing/oracle.js";
import { findAll } from "../../worker/engine.js";
import { Kernels } from "../../worker/kernels/kernels.js";
import { encodeText, indexFrom, Spans } from "../../worker/protocol/index.js";
import { Service } from "../../worker/service/service.js";
import { Backlog } from "../client/backlog.js";
import { attemptStep } from "./early-step.js";

const kernels = Kernels.load();

/** Runs a step's attempts as the client does, with an edit between each thing that it sends. */
function stepWhileReading({ text, query, edits, at, direction, wraps, sizes }) {
  const [blockLength, sliceLength, firstReach] = sizes;
  const service = new Service({ kernels, blockLength });
  const [anchor, head] = [at[0] % (text.length + 1), at[1]];
  const selection = { anchor, head: Math.min(anchor + head, text.length) };
  let state = EditorState.create({ doc: text, selection });
  const backlog = new Backlog(text.length);
  const pending = [...edits];
  const edit = () => {
    if (pending.length === 0) return;
    const tr = state.update({ changes: placeEdit(`${state.doc}`, pending.pop()).edit });
    backlog.add(tr.changes);
    state = tr.state;
  };
  let round = 0;
  const run = (attempt) => {
    const job = attemptStep(step, attempt);
    for (; !backlog.hasSent(job.part(state)); edit()) {
      const taken = backlog.take(state.doc, job.part(state).from, sliceLength, 2);
      expect(taken).not.toEqual([]);
      const encoded = taken.map((one) => ({ ...one, insert: encodeText(one.insert) }));
      service.load(1, encoded, fullQuery({ search: "" }));
    }
    const { answer } = service.ask({
      document: 1,
      round: ++round,
      name: job.name,
      args: job.args(state, backlog.shiftAt(job.part(state).from)),
      sliceMs: Infinity,
      edits: [],
      documentLength: backlog.changes.length,
      query: round === 1 ? query : undefined,
    });
    edit();
    return job.done(answer);
  };
  const step = {
    origin: () => state.selection.main,
    direction,
    wraps,
    presentText: () => state.doc,
    land: (target) => target,
    retry: (next) => next && run(next.reach < 250_000 ? next : { ...next, reach: firstReach }),
  };
  const target = run({ reach: firstReach });
  const wasEarly = !backlog.empty;
  service.close([1]);
  return { target, state, wasEarly };
}

function checkSteps(alphabet, queries, oracle) {
  const letters = [...alphabet, "\n", "\n"];
  let early = 0;
  const cases = fc.record({
    text: textOf(letters, 400, 100),
    query: queries.map(fullQuery),
    edits: editsOf(letters),
    at: fc.tuple(fc.nat(), fc.nat(3)),
    direction: fc.constantFrom("next", "previous", "nearest", 0, 2, -1),
    wraps: fc.boolean(),
    sizes: fc.tuple(...[12, 30, 20].map((max) => fc.integer({ min: 1, max }))),
  });
  const property = fc.property(cases, (given) => {
    const { target, state, wasEarly } = stepWhileReading(given);
    if (!target) return;
    if (wasEarly) early++;
    const spans = new Spans();
    for (const { from, to } of oracle(`${state.doc}`, given.query)) spans.push(from, to);
    const wanted = indexFrom(spans, spans.length, state.selection.main, given.direction);
    const index = given.wraps ? (wanted + spans.length) % spans.length : wanted;
    expect(target).toEqual({ from: spans.from(index), to: spans.to(index) });
  });
  check(property, 120);
  expect(early).toBeGreaterThan(10);
}

test.each(alphabets.map((alphabet) => [alphabet]))(
  "a step during the first read lands where one in the whole text would, in %j",
  (alphabet) => {
    const search = textOf(alphabet, 2, 1);
    const settings = { ...foldings, search, wholeWord: fc.boolean(), overlap: fc.boolean() };
    checkSteps(alphabet, fc.record(settings), plainMatches);
  },
);

const inWholeText = (text, { search, regexp, anyTerm, wholeWord }) =>
  findAll(text, { search, regexp, anyTerm, wholeWord });

test("so does a step to a regexp, even an empty match, or one that crosses lines", () => {
  // prettier-ignore
  const search = fc.constantFrom(
    "ab+", "^", "$", "b*", "^.*$", "\\bbab", "(a)\\1", "(?<=ab)é|bbb$", "a(?!.*b)", "b\\s+a", "a[^b]*a", "\\Aa", "(?<![^])b",
  );
  const queries = fc.record({ search, regexp: fc.constant(true), wholeWord: fc.boolean() });
  checkSteps(["a", "b", "B", " ", "é"], queries, inWholeText);
});

test("so does a step to one of several terms", () => {
  const queries = fc.record({
    search: textOf(["aa", "b", " ", "\n", '"'], 6, 2),
    anyTerm: fc.constant(true),
  });
  checkSteps(["a", "b", "B", " "], queries, inWholeText);
});

test("a step from past the end asks about the last line", () => {
  const step = { origin: () => ({ from: 90, to: 90 }), direction: "nearest" };
  const state = EditorState.create({ doc: "one\ntwo" });
  expect(attemptStep(step, { reach: 2 }).part(state)).toEqual({ from: 4, to: 7 });
});
