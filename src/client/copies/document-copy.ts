import type { ChangeDesc, ChangeSet, EditorState } from "@codemirror/state";
import {
  foldingOf,
  type Candidates,
  type Edit,
  type Reply,
  type Request,
} from "../../../worker/protocol/index.js";
import type { Search } from "../../state/query.js";
import { searchField } from "../../state/results.js";
import { newSyntaxRanges } from "../loader.js";
import type { QueuedJob } from "../queue.js";
import type { SyntaxRanges } from "../syntax/syntax-ranges.js";
import { sliceMsFor, type Connection } from "../workers/connection.js";
import { RetryOnAnotherWorker } from "../workers/faults.js";
import { Backlog } from "./backlog.js";
import { Copy, runTest } from "./copy.js";

/** A question about one version of the text and the query. */
interface Round {
  number: number;
  /** Which version of the copy it was asked of. */
  version: number;
  state: EditorState;
  args: Request["args"];
  candidates?: Candidates;
}

/** After this many fresh starts, a job is answered for the text it began with, and mapped. */
const MAX_INTERRUPTIONS = 3;

/** An editor's text, which is kept up with its edits. */
export class DocumentCopy extends Copy {
  readonly backlog: Backlog;
  private readonly rounds = new WeakMap<QueuedJob, Round>();
  syntax: SyntaxRanges | undefined;
  private loading: Promise<void> | null = null;
  private roundCount = 0;
  /** Goes up whenever the worker's text or query changes. */
  private version = 0;

  constructor(state: EditorState, hasCrashedWorker: boolean) {
    super(state, hasCrashedWorker);
    this.backlog = new Backlog(state.doc.length);
  }

  edited(changes: ChangeSet): void {
    this.backlog.add(changes);
    this.syntax?.edited(changes.desc);
  }

  /** Whether the job has the `syntax` option, and the ranges for that are not known. */
  needsParsing(job: QueuedJob, state: EditorState): boolean {
    const { query, syntaxRanges } = this.searchFor(job, state);
    return query.syntax !== "all" && !syntaxRanges;
  }

  /** Gives that one slice, and resolves with how far it has come. */
  async parse(editor: { readonly state: EditorState }): Promise<number> {
    this.syntax ??= await newSyntaxRanges();
    return this.syntax.advance(() => editor.state);
  }

  /** Sends a slice of the backlog. It waits for the one before, so both threads stay at work. */
  async load(connection: Connection, state: EditorState, job?: QueuedJob): Promise<void> {
    const before = connection.ended.aborted ? null : this.loading;
    const { query } = job?.search() ?? state.field(searchField).search;
    const edits = this.takeEdits(state);
    this.loading = connection.call(
      (service) => service.load(this.number, edits, foldingOf(query)),
      this.settings,
    );
    // Nobody may be waiting for this one. Whatever is asked next then fails with its cause.
    this.loading.catch(() => {});
    await (before ?? this.loading);
  }

  /** Whether `ask` can take along all that the job needs of the backlog. */
  isReadyFor(job: QueuedJob): boolean {
    return this.keepsSnapshot(job) || this.backlog.fitsOneSlice;
  }

  /**
   * Null if the job may be asked now. A chore waits for every other editor, so that no key
   * waits behind the chores of them all. A regexp waits for other regexps: once posted it cannot
   * be taken back, and would run here too if it had to move on.
   */
  waitForOthers({ pendingCalls }: Connection, job: QueuedJob): Promise<void> | null {
    if (job.priority !== "chore" && !job.search().query.regexp) return null;
    const others = pendingCalls.waiting.filter(({ document }) => document !== this.number);
    const meetsRegExp = job.search().query.regexp && others.some(({ regexpMs }) => regexpMs);
    if (!meetsRegExp && (job.priority !== "chore" || others.length === 0)) return null;
    return pendingCalls.isBlocked && this.settings.canMove?.()
      ? Promise.reject(new RetryOnAnotherWorker())
      : pendingCalls.moved();
  }

  /** Gives the job one slice. The message is posted before this returns. */
  async ask(
    connection: Connection,
    job: QueuedJob,
    state: EditorState,
    regexpMs: () => number,
  ): Promise<Reply> {
    const search = this.searchFor(job, state);
    const news = this.keepsSnapshot(job)
      ? { edits: [] }
      : {
          edits: this.takeEdits(state),
          query: this.takeQuery(search),
        };
    if (news.query) this.version++;
    const round = this.roundFor(job, state);
    const request: Request = {
      ...news,
      document: this.number,
      round: round.number,
      name: job.name,
      args: round.args,
      sliceMs: sliceMsFor(connection, job.priority === "chore"),
      documentLength: round.state.doc.length,
      verdicts: runTest(round.candidates, search, round.state),
    };
    const settings = this.settingsFor(search, regexpMs);
    const reply = await connection.call((service) => service.ask(request), settings);
    round.candidates = reply.status === "working" ? reply.candidates : undefined;
    return reply;
  }

  /** The edits that an answer to the job has not seen, or null if it must be asked again. */
  changesSince(job: QueuedJob, state: EditorState): ChangeDesc | null {
    // The editor may have been given another language.
    const { syntaxRanges } = this.searchFor(job, state);
    if (this.backlog.empty && syntaxRanges !== this.sent?.syntaxRanges) return null;
    const isLatest = this.rounds.get(job)?.version === this.version;
    return isLatest && (this.backlog.empty || this.keepsSnapshot(job))
      ? this.backlog.changes
      : null;
  }

  /** Whether the job goes on with the text it began with, whatever has been typed since. */
  keepsSnapshot(job: QueuedJob): boolean {
    return job.interruptions >= MAX_INTERRUPTIONS && this.rounds.get(job)?.version === this.version;
  }

  /** With the ranges of `syntax` in this state, if those are known. */
  searchFor(job: QueuedJob, state: EditorState): Search {
    const search = job.search();
    const { syntax } = search.query;
    return syntax === "all" ? search : { ...search, syntaxRanges: this.syntax?.of(syntax, state) };
  }

  private takeEdits({ doc }: EditorState): Edit[] {
    const edits = this.backlog.take(doc);
    if (edits.length > 0) this.version++;
    this.peakLength = Math.max(this.peakLength, doc.length);
    return edits;
  }

  private roundFor(job: QueuedJob, state: EditorState): Round {
    const { version } = this;
    const last = this.rounds.get(job);
    if (last?.version === version) return last;
    if (last) job.interruptions++;
    const round = { number: ++this.roundCount, version, state, args: job.args(state) };
    this.rounds.set(job, round);
    return round;
  }
}
