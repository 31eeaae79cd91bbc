// Replace all in a group: each editor replaces for itself, and the documents are asked together.
import { Spans, type Replacements } from "../../../worker/protocol/index.js";
import { nextTask } from "../../client/timing.js";
import { Refusal } from "../../client/workers/faults.js";
import type { Call, Outcome } from "../../commands/call.js";
import { editsFor } from "../../commands/replacing/edits.js";
import type { ReplaceCounts } from "../../commands/replacing/report.js";
import { templateOf } from "../../commands/replacing/template.js";
import { DocumentMember, EditorMember, type Member } from "../members/member.js";
import type { Members } from "../members/members.js";
import type { SharedSearch } from "../members/shared.js";

/** A document whose text changes during this many attempts is skipped. */
const MAX_ROUNDS = 4;
/** Documents are changed for this long, and then the page gets its turn. */
const SLICE_MS = 8;
const NONE: ReplaceCounts = { made: 0, skipped: 0, lost: 0, refused: 0 };

/** Replace all in a read-only editor leaves every match. */
export function countAsRefused(call: Call): Promise<Outcome> {
  const done = (refused: number): Outcome => ({
    kind: "replacedAll",
    counts: { ...NONE, refused },
  });
  return call.enqueue<"count">({ name: "count", args: () => undefined, done, mustFinish: true });
}

async function replaceIn(
  member: DocumentMember,
  answer: Replacements,
  shared: SharedSearch,
): Promise<ReplaceCounts> {
  const { state, spec } = member;
  const { edits } = editsFor(state, member.searchAs(shared), answer, state.changes());
  const canApply = edits.length > 0 && spec.apply !== undefined;
  const isMade =
    canApply &&
    (await member.apply(state.update({ changes: edits, userEvent: "input.replace.all" })));
  return { ...NONE, skipped: answer.skipped, [isMade ? "made" : "refused"]: edits.length };
}

/** One run of replace all. A member that leaves before its turn passes it on to its successor. */
export class GroupReplacement {
  readonly counts = new Map<Member, ReplaceCounts>();
  /** What the worker refused for documents. An editor shows its own error. */
  readonly problems: string[] = [];

  constructor(
    private readonly members: Members,
    private readonly shared: SharedSearch,
    private readonly inEditor: (member: EditorMember) => Promise<Outcome>,
  ) {}

  async run(waiting: Member[]): Promise<void> {
    for (let round = 1; round <= MAX_ROUNDS && waiting.length > 0; round++) {
      const editors = waiting.filter((member) => member instanceof EditorMember);
      const documents = waiting.filter((member) => member instanceof DocumentMember);
      const [changed] = await Promise.all([
        this.inDocuments(documents),
        ...editors.map(async (member) => {
          const outcome = await this.inEditor(member);
          if (outcome.kind === "replacedAll") this.counts.set(member, outcome.counts);
        }),
      ]);
      const missed = [
        ...changed,
        ...editors.filter((member) => member.hasLeft && !this.counts.has(member)),
      ];
      waiting = missed.map(({ latest }) => latest).filter(({ hasLeft }) => !hasLeft);
      if (round < MAX_ROUNDS) for (const member of changed) this.counts.delete(member);
    }
  }

  /** Returns those that have changed or left meanwhile. */
  private async inDocuments(documents: DocumentMember[]): Promise<DocumentMember[]> {
    const { shared } = this;
    if (documents.length === 0 || shared.options.minFragment > 0) return [];
    const asked = documents.map(({ state }) => state);
    const args = templateOf(asked[0], shared);
    const answers = await this.members
      .ask(documents, { name: "replaceAll", args, shared })
      .catch((error: unknown) => {
        if (!(error instanceof Refusal)) throw error;
        this.problems.push(error.message);
      });
    const changed: DocumentMember[] = [];
    const applying: Promise<unknown>[] = [];
    let deadline = performance.now() + SLICE_MS;
    for (const [index, answer] of (answers ?? []).entries()) {
      if (performance.now() > deadline) {
        await nextTask();
        deadline = performance.now() + SLICE_MS;
      }
      const member = documents[index];
      if (!member.hasLeft && member.state === asked[index]) {
        applying.push(
          replaceIn(member, answer, shared).then((counts) => this.counts.set(member, counts)),
        );
      } else {
        changed.push(member);
        this.counts.set(member, { ...NONE, lost: new Spans(answer.spans).length });
      }
    }
    await Promise.all(applying);
    return changed;
  }
}
