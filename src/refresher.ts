import type { EditorView, ViewUpdate } from "@codemirror/view";
import { detailOf, Spans, type Match, type Range } from "../worker/protocol/index.js";
import { excerptsInView } from "./link/excerpts.js";
import { taskFor, type Task } from "./link/job.js";
import type { Link } from "./link/link.js";
import { textOnScreen } from "./on-screen.js";
import { isNewSearch } from "./state/query.js";
import { mapMatches, searchField, setFindings, type Findings } from "./state/results.js";

/** Work that ends sooner than this shows no progress, which would only flicker. */
const PROGRESS_DELAY_MS = 80;
/** More matches than this in the viewport take the editor over a frame to draw. */
const DENSE = 1500;
/** With this share done in the first slice, a preview would gain a frame or two at most. */
const NEARLY_DONE = 0.15;

/** Keeps the count and the visible matches in step with the text, the query and the view. */
export class Refresher {
  /** Set while the results are out of date. */
  task: Task | undefined;
  /** The view or the selection has moved since the worker was asked. */
  private moved = false;
  private previewed = false;
  /** Only the matches on the screen are drawn, so any scrolling needs new ones. */
  private narrowed = false;
  private slices = 0;
  private lastReport = 0;

  constructor(private readonly view: EditorView) {
    if (view.state.field(searchField).status !== "idle") this.start();
  }

  update(update: ViewUpdate): void {
    const before = update.startState.field(searchField);
    const { search, status, shown } = update.state.field(searchField);
    const woken = before.status === "idle" || before.status === "error";
    if (status === "idle" || status === "error") {
      this.task = undefined;
      this.narrowed = false;
    } else if (woken || isNewSearch(before.search, search, update.changes)) {
      this.start();
    } else if (
      update.docChanged ||
      update.selectionSet ||
      update.viewportChanged ||
      shown !== before.shown
    ) {
      this.refresh();
    } else if (update.geometryChanged) {
      this.scrolled();
    }
  }

  scrolled(): void {
    if (this.narrowed) this.refresh();
  }

  /** Shows what can be shown while the total is not known. */
  async waiting(
    stage: "reading" | "searching",
    share: number,
    link: Link,
    patience: (task: Task) => number,
  ) {
    const { view, task } = this;
    if (!task || view.state.field(searchField).status !== "searching") return;
    if (performance.now() - this.lastReport > PROGRESS_DELAY_MS) {
      this.lastReport = performance.now();
      this.publish({ progress: { stage, share } });
    }
    const { query, test } = task.search;
    if (stage === "searching" && this.slices++ === 0 && share >= NEARLY_DONE) return;
    if (this.previewed || test || !view.state.field(searchField).shown) return;
    this.previewed = true;
    const { doc } = view.state;
    const preview = link.preview(query, excerptsInView(view), () => patience(task));
    const show = (visible: Match[]) => {
      if (this.task === task && view.state.doc === doc && visible.length > 0)
        this.publish({ visible: visible.filter(this.whatToDraw(visible.length)) });
    };
    // The search can go on meanwhile, unless it is a regexp, whose timeout is for one call.
    if (query.regexp) show(await preview);
    else preview.then(show).catch((cause: Error) => link.connection?.close(cause));
  }

  /** Asks again, without losing the work of a question under way. */
  private refresh(): void {
    if (!this.task) return this.start();
    this.task.search = this.view.state.field(searchField).search;
    this.moved = true;
    this.previewed = false;
  }

  /** Drawing thousands of marks off the screen would hold up typing. */
  private whatToDraw(inViewport: number): (match: Range) => boolean {
    this.narrowed = inViewport > DENSE;
    const screen = this.narrowed ? textOnScreen(this.view) : null;
    return ({ from, to }) => screen?.touches(from, to) ?? true;
  }

  private start(): void {
    const { view } = this;
    const { search } = view.state.field(searchField);
    this.previewed = false;
    this.slices = 0;
    this.lastReport = performance.now();
    this.task = taskFor<"view">(
      {
        name: "view",
        args: (state) => {
          this.moved = false;
          const { from, to } = state.selection.main;
          const ranges = state.field(searchField).shown ? view.visibleRanges : [];
          return { ranges, selection: { from, to } };
        },
        done: ({ visible, current, ...answer }, changes) => {
          const { query } = view.state.field(searchField).search;
          const spans = new Spans(visible);
          const isDrawn = this.whatToDraw(spans.length);
          // Unless the text has moved, most need not be made into objects.
          const matches = (changes.empty ? spans.filter(isDrawn) : spans).matches(detailOf(query));
          const { moved } = this;
          if (moved) this.start();
          this.publish({
            ...answer,
            status: changes.empty ? "done" : "searching",
            visible: mapMatches(matches, changes, query).filter(isDrawn),
            progress: null,
            ...(!moved && { current }),
          });
        },
        failed: (error) => (error === null ? this.start() : this.publish(failure(error))),
      },
      search,
    );
  }

  private publish(findings: Partial<Findings>): void {
    this.view.dispatch({ effects: setFindings.of(findings) });
  }
}

export function failure(error: string): Partial<Findings> {
  return {
    status: "error",
    error,
    count: 0,
    current: null,
    visible: [],
    progress: null,
    coverage: null,
  };
}
