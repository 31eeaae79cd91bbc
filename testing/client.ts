import { expect } from "vitest";
import { Kernels } from "../worker/kernels/kernels.js";
import { defaultOptions, detailOf, inEnglish, runToEnd, Spans } from "../worker/protocol/index.js";
import { Service } from "../worker/service/service.js";
import { placeEdit } from "./arbitraries.js";

export const fullQuery = (query) => ({
  ...defaultOptions,
  caseSensitive: false,
  wholeWord: false,
  regexp: false,
  wordChars: "",
  ...query,
});

let documents = 0;

/** Drives the service as the editor does, but on one thread and with blocks of any size. */
export class Client {
  text = "";
  readonly document = ++documents;
  private edits = [];
  private round = 0;

  constructor(
    text,
    query,
    { blockLength = undefined, wasm = true, test = undefined, service = undefined } = {},
  ) {
    this.service = service ?? new Service({ kernels: wasm ? Kernels.load() : null, blockLength });
    this.test = test;
    this.edit({ at: 0, removed: 0, insert: text });
    this.setQuery(query);
  }

  setQuery(query) {
    this.query = fullQuery(query);
    this.unsent = { ...this.query, vetted: Boolean(this.test) };
  }

  edit(change) {
    const { edit, text } = placeEdit(this.text, change);
    this.text = text;
    this.edits.push(edit);
  }

  ask(name, args) {
    return runToEnd(this.slices(name, args));
  }

  /** Asks a slice at a time. */
  *slices(name, args) {
    const round = ++this.round;
    for (let verdicts; ;) {
      const request = { round, name, args, verdicts, sliceMs: 0, documentLength: this.text.length };
      const reply = this.service.ask({
        ...request,
        document: this.document,
        edits: this.edits.splice(0),
        query: this.unsent,
      });
      this.unsent = undefined;
      if (reply.status === "refused") throw new Error(inEnglish(reply.phrase));
      if (reply.status === "answered") return reply.answer;
      const candidates = reply.candidates && new Spans(reply.candidates.spans).matches(null);
      verdicts = candidates && {
        page: reply.candidates.page,
        accepted: Uint8Array.from(candidates, (match) => Number(this.test(match))),
      };
      yield;
    }
  }

  matches() {
    const { spans, count } = this.ask("matches", { offset: 0, limit: Infinity });
    const matches = new Spans(spans).matches(detailOf(this.query));
    // The count and the positions come from separate scans.
    expect(count).toBe(matches.length);
    return matches;
  }

  /** Holds the matches to an oracle now, and after each edit. */
  expectThrough(edits, oracle) {
    expect(this.matches()).toEqual(oracle(this.text, this.query));
    for (const edit of edits) {
      this.edit(edit);
      expect(this.matches()).toEqual(oracle(this.text, this.query));
    }
  }
}
