import { Refused, type TextsClient } from "../client/texts.js";
import type { EditorState } from "@codemirror/state";
import { sameSearch } from "../state/query.js";
import type { Member } from "./member.js";
import { isLeftOut, type SharedSearch } from "./shared.js";

interface CountedGroup {
  readonly shared: SharedSearch;
  /** The editor whose settings apply. Undefined while there is none, or nobody wants the results. */
  readonly searchingState: EditorState | undefined;
  readonly all: Member[];
  onChange(): void;
}

/** Counts the members that do not search for themselves, all in one question. */
export class GroupCounter {
  /** Why the last count failed. Nothing is counted until it is cleared. */
  error: string | null = null;
  /** Resolves when it has nothing left to count. Null if that is so now. */
  counting: Promise<void> | null = null;

  constructor(
    private readonly group: CountedGroup,
    private readonly texts: TextsClient,
  ) {}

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
    if (this.error !== null || !group.searchingState) return [];
    return group.all.filter(({ needsCount }) => needsCount);
  }

  private async countNext(): Promise<void> {
    const { shared, searchingState: editor } = this.group;
    const isWanted = () => shared.searchVersion === this.group.shared.searchVersion;
    for (const member of this.missing()) if (isLeftOut(shared, member)) member.counted = 0;
    const missing = this.missing();
    if (!editor || missing.length === 0) return;
    const search = missing[0].searchAs(shared);
    // Languages differ in what is part of a word.
    const alike = shared.query.wholeWord
      ? missing.filter((member) => sameSearch(member.searchAs(shared), search))
      : missing;
    const states = alike.map(({ state }) => state);
    const isUnchanged = ({ state, hasLeft }: Member, index: number) =>
      !hasLeft && state.doc === states[index].doc;
    try {
      const question = { name: "count", args: undefined, search, editor, isWanted } as const;
      const counts = await this.texts.askEach(states, question);
      if (!counts || !isWanted()) return;
      alike.forEach((member, index) => {
        if (isUnchanged(member, index)) member.counted = counts[index];
      });
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      if (isWanted() && alike.every(isUnchanged)) this.error = error.message;
    }
  }
}
