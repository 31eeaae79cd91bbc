import type { EditorState, Text } from "@codemirror/state";
import {
  checkLimit,
  limits,
  QueryError,
  type Answer,
  type Arguments,
  type QuestionName,
  type Verdicts,
} from "../../worker/protocol/index.js";
import { searchConfig } from "../state/config.js";
import type { Search } from "../state/query.js";
import { describeFault, MAX_FAILURES, OVERTIME_MS } from "./recovery.js";
import { LoadError } from "./loader.js";
import { UNUSED_MS } from "./retention.js";
import { TextCopies } from "./text-copies.js";
import { vet } from "./vet.js";
import { RegExpTimeout, RetryOnAnotherWorker } from "./workers/faults.js";

export interface TextsQuestion<Name extends QuestionName> {
  name: Name;
  args: Arguments<Name>;
  search: Search;
  /** The state of the editor whose settings and phrases apply. */
  config: EditorState;
  /** It is dropped once this is false. */
  isWanted(): boolean;
}

/** The worker could not answer. The message is for the person. */
export class Refused extends Error {}

/** A group's way to the worker: it asks one question of many texts, with no editor for each. */
export class TextsClient {
  private copies: TextCopies | null = null;
  private last: Promise<unknown> = Promise.resolve();
  private hasCrashedWorker = false;
  private rounds = 0;
  private expiry: ReturnType<typeof setTimeout> | undefined;

  /** Asks after the questions before it. Resolves with null if it is dropped, and rejects with `Refused`. */
  askEach<Name extends QuestionName>(
    states: EditorState[],
    question: TextsQuestion<Name>,
  ): Promise<Answer<Name>[] | null> {
    clearTimeout(this.expiry);
    this.expiry = setTimeout(() => this.forgetAll(), UNUSED_MS);
    this.expiry.unref?.();
    return this.enqueue(() => this.askUntilAnswered(states, question));
  }

  /** Frees the worker's copy of a text. */
  forget(text: Text): void {
    void this.enqueue(() => {
      this.copies?.remove(text);
      if (this.copies?.isEmpty) this.release();
    });
  }

  private forgetAll(): void {
    void this.enqueue(() => this.release());
  }

  private release(): void {
    this.copies?.close();
    this.copies = null;
  }

  private enqueue<Result>(action: () => Result | Promise<Result>): Promise<Result> {
    const result = this.last.then(action);
    this.last = result.catch(() => {});
    return result;
  }

  private async askUntilAnswered<Name extends QuestionName>(
    states: EditorState[],
    question: TextsQuestion<Name>,
  ): Promise<Answer<Name>[] | null> {
    const answers: Answer<Name>[] = [];
    for (let failures = 0; answers.length < states.length && question.isWanted();) {
      try {
        await this.ask(states, question, answers);
      } catch (error) {
        if (!(error instanceof QueryError)) this.release();
        if (error instanceof RetryOnAnotherWorker) continue;
        const isWorkerFault = !(error instanceof QueryError || error instanceof LoadError);
        this.hasCrashedWorker ||= isWorkerFault;
        if (isWorkerFault && !(error instanceof RegExpTimeout) && ++failures < MAX_FAILURES)
          continue;
        if (question.isWanted()) throw new Refused(describeFault(error, question.config));
      }
    }
    return question.isWanted() ? answers : null;
  }

  /** Adds to `answers`, a slice at a time, for as long as the worker lasts. */
  private async ask<Name extends QuestionName>(
    states: EditorState[],
    { name, args, search, config, isWanted }: TextsQuestion<Name>,
    answers: Answer<Name>[],
  ): Promise<void> {
    const texts = states.map(({ doc }) => doc);
    for (const { length } of texts)
      checkLimit("The document", length, limits.documentLength, "characters");
    const copies = (this.copies ??= new TextCopies(config, this.hasCrashedWorker));
    await copies.load(texts, search, isWanted);
    const round = ++this.rounds;
    const regexpMs = () =>
      isWanted() && copies === this.copies ? config.facet(searchConfig).regexpTimeout : OVERTIME_MS;
    let verdicts: Verdicts | undefined;
    while (answers.length < texts.length && isWanted()) {
      const request = { round, name, args, verdicts };
      const { next, ...reply } = await copies.ask(
        texts.slice(answers.length),
        search,
        request,
        regexpMs,
      );
      for (const answer of reply.answers) answers.push(answer as Answer<Name>);
      if (next?.status === "refused") throw new QueryError(...next.phrase);
      verdicts = vet(next?.candidates, search, states[answers.length]);
    }
  }
}
