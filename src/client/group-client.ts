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
import { CopyKeeper } from "./copies/copy-keeper.js";
import { runTest } from "./copies/copy.js";
import { TextCopies } from "./copies/text-copies.js";
import { OVERTIME_MS } from "./timing.js";

export interface GroupQuestion<Name extends QuestionName> {
  name: Name;
  args: Arguments<Name>;
  search: Search;
  /** The state of the editor whose settings and phrases apply. */
  config: EditorState;
  /** Nobody waits for it, so it takes short slices. */
  isChore?: boolean;
  /** It is dropped once this is false. */
  isWanted(): boolean;
}

/** A group's way to the worker: it asks one question of many texts, with no editor for each. */
export class GroupClient {
  private readonly keeper = new CopyKeeper(TextCopies, () => this.waiting > 0);
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private rounds = 0;

  /** Asks after the questions before it. Resolves with null if it is dropped, and rejects with `Refusal`. */
  askEach<Name extends QuestionName>(
    states: EditorState[],
    question: GroupQuestion<Name>,
  ): Promise<Answer<Name>[] | null> {
    this.keeper.renew();
    return this.enqueue(() => this.askUntilAnswered(states, question));
  }

  /** Frees the worker's copy of a text. */
  forget(text: Text): void {
    void this.enqueue(() => {
      const { keeper } = this;
      keeper.copy?.remove(text);
      if (keeper.copy?.isEmpty) keeper.release();
    });
  }

  private enqueue<Result>(action: () => Result | Promise<Result>): Promise<Result> {
    const result = this.last.then(action);
    this.waiting++;
    this.last = result.catch(() => {}).then(() => this.waiting--);
    return result;
  }

  private async askUntilAnswered<Name extends QuestionName>(
    states: EditorState[],
    question: GroupQuestion<Name>,
  ): Promise<Answer<Name>[] | null> {
    const answers: Answer<Name>[] = [];
    this.keeper.failures = 0;
    while (answers.length < states.length && question.isWanted()) {
      await this.ask(states, question, answers).catch((error: unknown) => {
        const refusal = this.keeper.recover(error, question.config);
        if (refusal && question.isWanted()) throw refusal;
      });
    }
    return question.isWanted() ? answers : null;
  }

  /** Adds to `answers`, a slice at a time, for as long as the worker lasts. */
  private async ask<Name extends QuestionName>(
    states: EditorState[],
    { name, args, search, config, isWanted, isChore }: GroupQuestion<Name>,
    answers: Answer<Name>[],
  ): Promise<void> {
    const texts = states.map(({ doc }) => doc);
    for (const { length } of texts)
      checkLimit("The document", length, limits.documentLength, "characters");
    const copies = this.keeper.obtain(config);
    await copies.load(texts, search, isWanted);
    const round = ++this.rounds;
    const regexpMs = () =>
      isWanted() && !copies.closed.aborted ? config.facet(searchConfig).regexpTimeout : OVERTIME_MS;
    let verdicts: Verdicts | undefined;
    while (answers.length < texts.length && isWanted()) {
      const request = { round, name, args, verdicts };
      const { next, ...reply } = await copies.ask(
        texts.slice(answers.length),
        search,
        request,
        regexpMs,
        isChore,
      );
      for (const answer of reply.answers) answers.push(answer as Answer<Name>);
      if (next?.status === "refused") throw new QueryError(...next.phrase);
      verdicts = runTest(next?.candidates, search, states[answers.length]);
    }
  }
}
