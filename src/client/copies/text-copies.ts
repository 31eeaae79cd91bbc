import type { Text } from "@codemirror/state";
import { foldingOf, type GroupReply, type Request } from "../../../worker/protocol/index.js";
import type { Search } from "../../state/query.js";
import { sliceMsFor } from "../workers/connection.js";
import { Backlog, SLICE_LENGTH } from "./backlog.js";
import { Copy, newDocumentNumber } from "./copy.js";

/** A message costs about as much as this much text. */
const MESSAGE_COST = 3000;

/** A group's texts. A text never changes: an edit makes another. */
export class TextCopies extends Copy {
  private length = 0;
  private readonly copies = new Map<Text, { number: number; backlog: Backlog }>();

  override get numbers(): number[] {
    return [this.number, ...Array.from(this.copies.values(), ({ number }) => number)];
  }

  get isEmpty(): boolean {
    return this.copies.size === 0;
  }

  remove(text: Text): void {
    const copy = this.copies.get(text);
    if (!copy) return;
    this.copies.delete(text);
    this.length -= text.length;
    // If the worker has failed, the next question hears of it.
    this.worker.connection
      ?.call((service) => service.close([copy.number]), this.settings)
      .catch(() => {});
  }

  /** Sends what the worker lacks of these texts, and lets the page have a turn after each slice. */
  async load(texts: Text[], { query }: Search, isWanted: () => boolean): Promise<void> {
    const connection = this.worker.connection ?? (await this.worker.started);
    const folding = foldingOf(query);
    const calls: Promise<unknown>[] = [];
    let cost = 0;
    for (const text of texts) {
      const { number, backlog } = this.copyOf(text);
      while (!backlog.empty) {
        const edits = backlog.take(text);
        calls.push(
          connection.call((service) => service.load(number, edits, folding), this.settings),
        );
        cost += text.length + MESSAGE_COST;
        if (cost < SLICE_LENGTH) continue;
        await Promise.all(calls.splice(0));
        if (!isWanted()) return;
        cost = 0;
      }
    }
    await Promise.all(calls);
  }

  /** Gives one slice to a question about texts that have been loaded. */
  async ask(
    texts: Text[],
    search: Search,
    question: Pick<Request, "round" | "name" | "args" | "verdicts">,
    regexpMs: () => number,
    isChore = false,
  ): Promise<GroupReply> {
    const connection = this.worker.connection ?? (await this.worker.started);
    const request = {
      ...question,
      group: this.number,
      query: this.takeQuery(search),
      documents: texts.map((text) => this.copyOf(text).number),
      documentLengths: texts.map(({ length }) => length),
      sliceMs: sliceMsFor(connection, isChore),
    };
    const settings = this.settingsFor(search, regexpMs);
    return connection.call((service) => service.askEach(request), settings);
  }

  private copyOf(text: Text) {
    let copy = this.copies.get(text);
    if (!copy) {
      copy = { number: newDocumentNumber(), backlog: new Backlog(text.length) };
      this.copies.set(text, copy);
      this.peakLength = Math.max(this.peakLength, (this.length += text.length));
    }
    return copy;
  }
}
