// Measuring takes seconds, and starts again at each edit. A text that its host keeps changing is measured as it was.
import type { EditorState } from "@codemirror/state";
import type { EditorView, ViewUpdate } from "@codemirror/view";
import type { QuestionName } from "../../../worker/protocol/index.js";
import { GroupClient } from "../../client/group-client.js";
import type { Job } from "../../client/queue.js";
import { Refusal } from "../../client/workers/faults.js";
import { isByPerson } from "../../state/origin.js";
import { searchField } from "../../state/results.js";

/** Edits by the host that are closer than this mean that the text keeps changing. */
const QUIET_MS = 10_000;

export class Snapshot {
  /** Null while the editor's own text is measured. */
  state: EditorState | null = null;
  takenAt = new Date();
  /** It gives the worker a second copy of the text. */
  private readonly client = new GroupClient();
  /** Runs from each of the host's edits. */
  private quiet: ReturnType<typeof setTimeout> | undefined;

  /** `onEnd` is called when the text has come to rest. */
  constructor(
    private readonly view: EditorView,
    private readonly onEnd: () => void,
  ) {}

  /** Returns whether the text to measure has changed. */
  follow({ docChanged, transactions }: ViewUpdate): boolean {
    if (!docChanged) return false;
    if (transactions.some((tr) => tr.docChanged && isByPerson(tr))) {
      this.renew();
      return true;
    }
    const { state, quiet } = this;
    clearTimeout(quiet);
    this.quiet = setTimeout(() => this.end(), QUIET_MS);
    if (!state && quiet !== undefined) this.set(this.view.state);
    return !state;
  }

  /** If there is one, takes another, with the present query. */
  renew(): void {
    if (this.state) this.set(this.view.state);
  }

  destroy(): void {
    clearTimeout(this.quiet);
    this.set(null);
  }

  /** Asks about the snapshot. The function returned drops the question. */
  ask<Name extends QuestionName>(state: EditorState, job: Job<Name>): () => void {
    let isWanted = true;
    const { search } = state.field(searchField);
    const question = {
      name: job.name,
      args: job.args(state),
      search,
      config: state,
      isChore: true,
    };
    this.client.askEach([state], { ...question, isWanted: () => isWanted }).then(
      (answers) => answers && isWanted && job.done(answers[0], state.changes(), search),
      (error: unknown) => isWanted && job.failed?.(error instanceof Refusal ? error : null),
    );
    return () => void (isWanted = false);
  }

  private end(): void {
    this.quiet = undefined;
    if (!this.state) return;
    this.set(null);
    this.onEnd();
  }

  private set(state: EditorState | null): void {
    if (this.state && this.state.doc !== state?.doc) this.client.forget(this.state.doc);
    this.state = state;
    this.takenAt = new Date();
  }
}
