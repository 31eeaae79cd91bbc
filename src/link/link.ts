import type { ChangeSet, EditorState } from "@codemirror/state";
import { transfer } from "comlink";
import {
  Spans,
  type Excerpt,
  type Match,
  type Query,
  type Reply,
  type Request,
} from "../../worker/protocol/index.js";
import { searchConfig } from "../config.js";
import { sameSearch, type Search } from "../state/query.js";
import { Backlog } from "./backlog.js";
import { connect } from "./connect.js";
import type { Connection } from "./connection.js";
import type { Task } from "./job.js";

/** A question about one version of the text and the query. */
interface Round {
  number: number;
  /** Which version of the worker's state it was asked of. */
  version: number;
  state: EditorState;
  args: Request["args"];
  slices: number;
  candidates?: Int32Array;
}

/** Half a frame: the longest that the fallback holds up the main thread. */
const SLICE_MS = 8;
/** The longest that a chore holds up a query. */
const CHORE_SLICE_MS = 3;
/** For slow work that someone is waiting for. Between two slices the worker stands idle. */
const LONG_SLICE_MS = 24;
/** After this many fresh starts, a task is answered for the text it began with, and mapped. */
const MAX_INTERRUPTIONS = 3;

/** The host's `test` threw. */
export class TestFailed extends Error {}

function vet({ state, candidates }: Round, { test }: Search): Uint8Array | undefined {
  if (!candidates || !test) return undefined;
  const spans = new Spans(candidates);
  try {
    return Uint8Array.from({ length: spans.length }, (_, index) => {
      const [from, to] = [spans.from(index), spans.to(index)];
      return test(state.doc.sliceString(from, to), state, from, to) ? 1 : 0;
    });
  } catch (cause) {
    throw new TestFailed("The query's test function threw an error", { cause });
  }
}

/** One worker and what it knows. When the worker is lost, so is the link. */
export class Link {
  readonly backlog: Backlog;
  connection: Connection | null = null;
  /** Whether the worker was alive when it was last given a regular expression. */
  hadPulse = false;
  private readonly closing = new AbortController();
  private readonly rounds = new WeakMap<Task, Round>();
  private loading: Promise<void> | null = null;
  private roundCount = 0;
  /** Goes up whenever the worker's text or query changes. */
  private version = 0;
  private sent: Search | null = null;

  constructor(state: EditorState) {
    this.backlog = new Backlog(state.doc.length);
  }

  async open(state: EditorState): Promise<void> {
    this.connection = await connect(state.facet(searchConfig).createWorker, this.closing.signal);
  }

  close(): void {
    this.closing.abort();
    this.connection?.close();
  }

  edited(changes: ChangeSet): void {
    this.backlog.add(changes);
  }

  /** Sends a slice of the backlog. It waits for the one before, so both threads stay at work. */
  async load(state: EditorState, query: Query, patience: () => number): Promise<void> {
    const { live, loading } = this;
    const { caseSensitive, ignoreAccents, normalize } = query;
    const edits = this.backlog.take(state.doc);
    const buffers = edits.flatMap(({ insert }) =>
      typeof insert === "string" ? [] : [insert.source.buffer],
    );
    const folding = { caseSensitive, ignoreAccents, normalize };
    this.version++;
    this.loading = live.call(
      (service) => service.load(transfer(edits, buffers), folding),
      patience,
    );
    // Nobody may be waiting for this one. Whatever is asked next then fails with its cause.
    this.loading.catch((cause: Error) => live.close(cause));
    await (loading ?? this.loading);
  }

  preview(query: Query, excerpts: Excerpt[], patience: () => number): Promise<Match[]> {
    if (query.regexp) this.takePulse();
    return this.live.call((service) => service.preview(query, excerpts), patience);
  }

  /** Whether the task will go on with the text it began with, whatever has been typed since. */
  isPatient(task: Task): boolean {
    return (
      task.interruptions >= MAX_INTERRUPTIONS && this.rounds.get(task)?.version === this.version
    );
  }

  /** Gives the task one slice. The backlog must fit in one message, unless the task is patient. */
  async ask(task: Task, state: EditorState, patience: () => number): Promise<Reply> {
    const { job, search } = task;
    let round = this.rounds.get(task);
    let edits: Request["edits"] = [];
    let query: Request["query"];
    if (!this.isPatient(task)) {
      edits = this.backlog.take(state.doc);
      if (!this.sent || !sameSearch(this.sent, search)) {
        query = { ...search.query, vetted: search.test !== undefined };
      }
      this.sent = search;
      if (edits.length > 0 || query) this.version++;
    }
    if (round?.version !== this.version) {
      if (round) task.interruptions++;
      round = {
        number: ++this.roundCount,
        version: this.version,
        slices: 0,
        state,
        args: job.args(state),
      };
      this.rounds.set(task, round);
      if (search.query.regexp) this.takePulse();
    }
    const request: Request = {
      round: round.number,
      name: job.name,
      args: round.args,
      sliceMs: this.sliceMs(task, round.slices++),
      edits,
      documentLength: round.state.doc.length,
      query,
      verdicts: vet(round, search),
    };
    const reply = await this.live.call((service) => service.ask(request), patience);
    round.candidates = reply.status === "working" ? reply.candidates : undefined;
    return reply;
  }

  /** Whether the answer that has just come should be used, or the question asked again. */
  accepts(task: Task): boolean {
    return this.backlog.empty || this.isPatient(task);
  }

  private sliceMs({ urgent }: Task, slicesSoFar: number): number {
    if (this.live.onMainThread) return SLICE_MS;
    if (!urgent) return CHORE_SLICE_MS;
    return slicesSoFar === 0 ? SLICE_MS : LONG_SLICE_MS;
  }

  /** A runaway pattern and a dead worker are equally silent, but only one answered just before. */
  private takePulse(): void {
    this.hadPulse = false;
    const ping = this.live.call(
      (service) => service.ping(),
      () => Infinity,
    );
    ping.then(
      () => (this.hadPulse = true),
      () => {},
    );
  }

  private get live(): Connection {
    if (!this.connection) throw new Error("The link is not open.");
    return this.connection;
  }
}
