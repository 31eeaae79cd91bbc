import { QueryError, type Phrase } from "../../../protocol/index.js";

export function isValid(source: string): boolean {
  try {
    new RegExp(source, "u");
    return true;
  } catch {
    return false;
  }
}

/** A construct that is refused: how to know it, its name, and what to write in its place. */
export type Refusal = [start: RegExp, name: string, advice: string];

/** A refusal quotes no more of the pattern than this. */
const MAX_QUOTED = 40;

/** Goes through a pattern from left to right. All the expressions that it is given must be sticky. */
export class Reader {
  /** Between `\Q` and `\E`. */
  isQuoting = false;
  position = 0;
  private tokenStart = 0;

  constructor(private readonly pattern: string) {}

  get isAtEnd(): boolean {
    return this.position >= this.pattern.length;
  }

  peek(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.position;
    return token.exec(this.pattern);
  }

  take(token: RegExp): RegExpExecArray | null {
    const match = this.peek(token);
    if (match) [this.tokenStart, this.position] = [this.position, token.lastIndex];
    return match;
  }

  /** Passes over `\Q` and its `\E`. Returns whether there was one. */
  takeQuote(): boolean {
    if (!this.take(this.isQuoting ? /\\E/y : /\\Q/y)) return false;
    this.isQuoting = !this.isQuoting;
    return true;
  }

  takeCharacter(): string {
    return this.take(/[^]/uy)?.[0] ?? "";
  }

  /** Refuses the token that was taken last, or all that was from `start` on. */
  refuse(name: string, advice: string | Phrase, start = this.tokenStart): never {
    const token = [...this.pattern.slice(start, this.position)];
    const quoted = token.slice(0, MAX_QUOTED).join("") + (token.length > MAX_QUOTED ? "…" : "");
    const place = [...this.pattern.slice(0, start)].length + 1;
    throw new QueryError(
      "The $1 $2 at character $3 is not supported. $4.",
      [name],
      quoted,
      place,
      typeof advice === "string" ? [advice] : advice,
    );
  }

  /** Refuses the first of these that comes next, if any does. */
  refuseAny(refusals: Refusal[]): void {
    for (const [start, name, advice] of refusals) if (this.take(start)) this.refuse(name, advice);
  }
}
