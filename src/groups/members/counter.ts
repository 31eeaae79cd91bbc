import { Refusal } from "../../client/workers/faults.js";
import type { Member } from "./member.js";
import { isLeftOut, type SharedSearch } from "./shared.js";

interface CountedGroup {
  readonly shared: SharedSearch;
  readonly isSearching: boolean;
  readonly all: Member[];
  ask(
    members: Member[],
    question: { name: "count"; args: undefined; isWanted(): boolean },
  ): Promise<number[] | null>;
  onChange(): void;
}

/** Counts the members that do not search for themselves, all in one question. */
export class GroupCounter {
  /** Why the last count failed. Nothing is counted until it is cleared. */
  error: Refusal | null = null;
  /** Resolves when it has nothing left to count. Null if that is so now. */
  counting: Promise<void> | null = null;

  constructor(private readonly group: CountedGroup) {}

  start(): void {
    if (this.counting || this.missing().length === 0) return;
    this.counting = this.countNext().finally(() => {
      this.counting = null;
      this.start();
      this.group.onChange();
    });
  }

  private missing(): Member[] {
    const { group } = this;
    if (this.error !== null || !group.isSearching) return [];
    return group.all.filter(({ needsCount }) => needsCount);
  }

  private async countNext(): Promise<void> {
    const { shared } = this.group;
    const isWanted = () => shared.searchVersion === this.group.shared.searchVersion;
    for (const member of this.missing()) if (isLeftOut(shared, member)) member.counted = 0;
    const missing = this.missing();
    const texts = missing.map(({ state }) => state.doc);
    const isUnchanged = ({ state, hasLeft }: Member, index: number) =>
      !hasLeft && state.doc === texts[index];
    try {
      const counts = await this.group.ask(missing, { name: "count", args: undefined, isWanted });
      if (!counts || !isWanted()) return;
      missing.forEach((member, index) => {
        if (isUnchanged(member, index)) member.counted = counts[index];
      });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (isWanted() && missing.every(isUnchanged)) this.error = error;
    }
  }
}
