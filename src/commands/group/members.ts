import type { EditorView } from "@codemirror/view";
import type { SearchResults } from "../../state/findings.js";
import { searchField } from "../../state/results.js";
import type { Member, Shared } from "./member.js";
import { byPageOrder } from "./order.js";

/** So few are all told at once, in sight or not. */
const FEW = 8;
/** The others are told when typing pauses, for this long at a time. */
const PAUSE_MS = 250;
const SLICE_MS = 6;

/** A group's editors, and keeping them to one query. */
export class Members {
  readonly byView = new Map<EditorView, Member>();
  /** Null until one of them has a query, or a second joins. */
  shared: Shared | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly onCount: () => void) {}

  get all(): Member[] {
    return [...this.byView.values()];
  }

  /** Sorted anew each time, since nothing tells when an editor is moved. */
  get inOrder(): Member[] {
    return this.all.sort((a, b) => byPageOrder(a.view.dom, b.view.dom));
  }

  share(shared: Shared, isNewSearch: boolean): void {
    this.shared = shared;
    const others = this.all.filter((member) => member !== shared.from);
    const isWanted = shared.state.field(searchField).status !== "idle";
    shared.from.owed = null;
    if (isNewSearch) shared.from.forgetCount();
    // The editor with the bar may have left.
    if (
      !shared.from.hasLeft &&
      shared.from.view.state.field(searchField).groupBar &&
      !shared.barOpen
    )
      others.push(shared.from);
    for (const member of others) {
      const lacksCount = isNewSearch || member.count === null;
      if (lacksCount) member.forgetCount();
      member.owed = shared;
      if (others.length < FEW || member.view.inView) member.catchUp();
      else if (lacksCount && isWanted) member.countFor(shared, () => this.counted(member));
    }
    this.catchUpLater(PAUSE_MS);
  }

  /** `active` has the selection that counts. */
  results(active: Member | null): SearchResults {
    const { all } = this;
    const nothing = { count: 0, current: null, error: null };
    const error = all.find((member) => member.error !== null)?.error ?? null;
    if (error !== null) return { ...nothing, status: "error", error };
    const told = all.filter(({ owed }) => !owed);
    if (told.every(({ view }) => view.state.field(searchField).status === "idle"))
      return { ...nothing, status: "idle" };
    const sum = (members: Member[]) =>
      members.reduce((total, { count }) => total + (count ?? 0), 0);
    if (all.some(({ count }) => count === null))
      return { ...nothing, count: sum(all), status: "searching" };
    const own = active && !active.owed ? active.view.state.field(searchField).current : null;
    const before = () =>
      sum(
        all.filter(
          ({ view }) =>
            active && view !== active.view && byPageOrder(view.dom, active.view.dom) < 0,
        ),
      );
    return { status: "done", count: sum(all), current: own && own + before(), error };
  }

  private counted(member: Member): void {
    // The others might each run away in turn.
    if (member.error !== null) this.stopCounting();
    this.onCount();
  }

  private stopCounting(): void {
    for (const member of this.all) if (member.owed && member.error === null) member.forgetCount();
  }

  private catchUpLater(delay: number): void {
    clearTimeout(this.timer);
    if (!this.all.some(({ owed }) => owed)) return;
    this.timer = setTimeout(() => {
      if (this.all.some(({ error }) => error !== null)) return this.stopCounting();
      const deadline = performance.now() + SLICE_MS;
      for (const member of this.all) if (performance.now() < deadline) member.catchUp();
      this.catchUpLater(0);
    }, delay);
  }
}
