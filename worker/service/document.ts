import type { Kernels } from "../kernels/kernels.js";
import { Mirror } from "../mirror/mirror.js";
import {
  defaultOptions,
  runUntil,
  type Answer,
  type Arguments,
  type Edit,
  type Folding,
  type Query,
  type QuestionName,
  type Reply,
  type Request,
  type Steps,
} from "../protocol/index.js";
import type { MatchList } from "../queries/lists/match-list.js";
import type { TestExchange } from "../queries/lists/vetted-list.js";
import { tally } from "../queries/literal/tally.js";
import { refusalOf } from "../queries/refusal.js";
import { FoldTable } from "../text/fold-table.js";
import { WordIndex } from "../words/word-index.js";
import type { Context } from "./context.js";
import { NO_QUERY, prepare, type PreparedQuery } from "./prepare.js";
import { questions } from "./questions.js";

interface Round {
  number: number;
  steps: Steps<Answer<QuestionName>>;
  context: Context | null;
}

export const EMPTY_QUERY: Query = {
  ...defaultOptions,
  search: "",
  caseSensitive: false,
  wholeWord: false,
  regexp: false,
  wordChars: "",
};

type OwnRequest = Omit<Request, "document" | "query">;
type Question = (context: Context, args: unknown) => Steps<Answer<QuestionName>>;

/** Keeps one editor's text and matches, and answers questions about them. */
export class SearchedDocument {
  private readonly mirror: Mirror;
  private prepared: PreparedQuery | undefined;
  private list: MatchList | null = null;
  /** Shared by all questions, so that one that takes over from another loses no work. */
  private listing: Steps | null = null;
  private words: WordIndex | null = null;
  private listed = false;
  private searchMs = 0;
  private deadline = 0;
  /** The kernels' memory as it was after the last slice. */
  private memory: ArrayBuffer | undefined;
  private readonly rounds = new Map<QuestionName, Round>();
  private readonly exchange: TestExchange = { candidates: null, verdicts: null };

  constructor(
    private readonly kernels: Kernels | null,
    blockLength?: number,
  ) {
    const foldTable = FoldTable.for(EMPTY_QUERY);
    this.mirror = new Mirror(foldTable, {
      storage: kernels?.heap,
      bulkFolding: kernels?.bulkFolding,
      blockLength,
    });
  }

  get query(): Query | undefined {
    return this.prepared?.query;
  }

  setQuery(prepared: PreparedQuery): void {
    if (prepared === this.prepared) return;
    this.prepared = prepared;
    this.dropList();
    this.dropWork();
  }

  load(edits: Edit[], folding: Folding): void {
    if (this.mirror.length === 0) this.setFolding(folding);
    this.apply(edits);
  }

  ask(request: OwnRequest): Reply {
    this.exchange.verdicts = request.verdicts ?? null;
    // Paused steps hold views of that memory, which are emptied when another document grows it.
    if (this.memory !== this.kernels?.heap.buffer) this.dropWork();
    // Also for a query that has not changed: `load` may have guessed at another folding since.
    if (this.query && !this.query.regexp) this.setFolding(this.query);
    this.apply(request.edits);
    if (this.mirror.length !== request.documentLength) {
      throw new Error("The worker's copy of the document is out of step.");
    }
    try {
      return this.work(request);
    } catch (error) {
      // The steps that threw cannot go on. Other questions are not affected.
      this.rounds.delete(request.name);
      this.listing = null;
      const refusal = refusalOf(error);
      if (!refusal) throw error;
      if (refusal !== error) {
        // Memory can run out anywhere, and so leave the list half changed.
        this.dropList();
        this.dropWork();
      }
      return { status: "refused", phrase: refusal.phrase };
    } finally {
      // This question may have grown it too.
      if (this.memory !== this.kernels?.heap.buffer)
        for (const name of this.rounds.keys()) if (name !== request.name) this.dropRound(name);
      this.memory = this.kernels?.heap.buffer;
    }
  }

  /** Gives back what it holds of the kernels' memory. */
  release(): void {
    this.dropWork();
    this.dropList();
    this.mirror.release();
  }

  private setFolding(folding: Folding | Query): void {
    const foldTable = FoldTable.for(folding);
    if (foldTable === this.mirror.foldTable) return;
    this.mirror.foldTable = foldTable;
    this.words = null;
    this.dropList();
    this.dropWork();
  }

  private apply(edits: Edit[]): void {
    if (edits.length === 0) return;
    this.dropWork();
    // What a block holds then depends on its position, which an edit anywhere before it changes.
    if (this.query?.within) this.dropList();
    for (const { from, to, insert } of edits) {
      const splice = this.mirror.splice(from, to, insert);
      if (this.mirror.overflow && !this.query?.regexp) this.dropList();
      this.list?.spliced(splice);
    }
  }

  private dropList(): void {
    this.list?.release?.();
    this.list = null;
  }

  private dropWork(): void {
    this.listing = null;
    this.listed = false;
    this.searchMs = 0;
    for (const name of this.rounds.keys()) this.dropRound(name);
  }

  /** Ending its steps lets them give back what they hold. */
  private dropRound(name: QuestionName): void {
    this.rounds.get(name)?.steps.return(null);
    this.rounds.delete(name);
  }

  private wordIndex(): WordIndex {
    const { mirror } = this;
    return (this.words ??= new WordIndex(mirror, mirror.foldTable));
  }

  private mustPause(): boolean {
    return this.exchange.candidates !== null || performance.now() >= this.deadline;
  }

  private work({ round: number, name, args, sliceMs }: OwnRequest): Reply {
    this.deadline = performance.now() + sliceMs;
    let round = this.rounds.get(name);
    if (round?.number !== number) {
      this.dropRound(name);
      const started: Round = {
        number,
        context: null,
        // A tally is wanted before the next key, so it does not wait for the query's own matches.
        steps:
          name === "tally"
            ? this.tally(args as Arguments<"tally">)
            : this.answer((context) => {
                started.context = context;
                return (questions[name] as Question)(context, args);
              }),
      };
      this.rounds.set(name, (round = started));
    }
    const { exchange } = this;
    const step = runUntil(round.steps, () => this.mustPause());
    if (step.done) {
      this.rounds.delete(name);
      return { status: "answered", answer: step.value };
    }
    const candidates = exchange.candidates ?? undefined;
    exchange.candidates = null;
    return { status: "working", progress: (round.context ?? this.list)?.progress ?? 0, candidates };
  }

  private tally(args: Arguments<"tally">): Steps<Answer<"tally">> {
    const { query, mirror, kernels } = this;
    if (!query) throw new Error(NO_QUERY);
    return tally({ query, mirror, kernels }, args);
  }

  private *answer<Result>(question: (context: Context) => Steps<Result>): Steps<Result> {
    const { prepared, mirror, kernels } = this;
    if (!prepared) throw new Error(NO_QUERY);
    while (!this.list || !this.listed) {
      const started = performance.now();
      this.listed =
        runUntil((this.listing ??= this.listMatches(prepared)), () => this.mustPause()).done ===
        true;
      this.searchMs += performance.now() - started;
      if (!this.listed) yield;
    }
    const { list, searchMs } = this;
    return yield* question({
      mirror,
      kernels,
      query: prepared.query,
      list,
      searchMs,
      words: () => this.wordIndex(),
      listFor: (changes, text) =>
        // The ranges of `syntax` are already part of its `within`.
        prepare({ ...prepared.query, syntaxRanges: undefined, ...changes }, kernels).listIn(
          text,
          this.exchange,
        ),
      progress: 0,
    });
  }

  private *listMatches(prepared: PreparedQuery): Steps {
    this.list ??= yield* prepared.listIn(this.mirror, this.exchange);
    yield* this.list.update();
  }
}
