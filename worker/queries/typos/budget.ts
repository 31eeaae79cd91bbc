import { QueryError } from "../../protocol/index.js";

/** A few seconds. A block is checked in one go, and a worker that is silent for longer is ended. */
const STEPS_PER_BLOCK = 5e8;

/** The work that one block may still take, in steps of the edit distance. It is paid in advance. */
export class Budget {
  private left = STEPS_PER_BLOCK;

  spend(steps: number): void {
    if ((this.left -= steps) >= 0) return;
    throw new QueryError("The query is too long to check for typos in text that is so like it.");
  }
}
