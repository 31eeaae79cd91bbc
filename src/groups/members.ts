import type { EditorView } from "@codemirror/view";
import { needleOf } from "../../worker/queries/literal/needle.js";
import { TYPING_PAUSE_MS } from "../client/pause.js";
import type { SearchResults } from "../state/findings.js";
import { searchField } from "../state/results.js";
import type { Member } from "./member.js";
import { byPageOrder } from "./order.js";
import type { SharedSearch } from "./shared.js";

/** So few are all synced at once, in sight or not. */
const FEW = 8;
/** The others are synced when typing pauses, for this long at a time. */
const SLICE_MS = 6;

/** A group's editors, and keeping them to one query. */
export class Members {
  readonly byView = new Map<EditorView, Member>();
  /** The first to join brings it. */
  shared!: SharedSearch;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly onChange: () => void) {}

  get all(): Member[] {
    return [...this.byView.values()];
  }

  /** Sorted anew each time, since an editor may have just been moved. */
  get inOrder(): Member[] {
    return this.all.sort((a, b) => byPageOrder(a.view.dom, b.view.dom));
  }

  /** `from` has it already. */
  share(shared: SharedSearch, from?: Member): void {
    const isNewSearch = shared.searchVersion !== this.shared.searchVersion;
    const isWanted = shared.query.search !== "" && (shared.barOpen || shared.requested);
    const others = this.all.filter((member) => member !== from);
    this.shared = shared;
    if (isNewSearch) from?.forgetCount();
    for (const member of others) member.markStale(isNewSearch);
    for (const member of others) if (others.length < FEW || member.view.inView) member.sync();
    if (isWanted && others.length >= FEW) this.countUnseen(others);
    this.syncLater(TYPING_PAUSE_MS);
  }

  /** Syncing stops at an error, which an edit or a leave may have ended. */
  resume(): void {
    if (this.timer === undefined) this.syncLater(TYPING_PAUSE_MS);
  }

  /** `active` has the selection that counts. */
  results(active: Member | null): SearchResults {
    const { all } = this;
    const nothing = { count: 0, current: null, error: null };
    const error = all.find((member) => member.error !== null)?.error ?? null;
    if (error !== null) return { ...nothing, status: "error", error };
    const synced = all.filter(({ isStale }) => !isStale);
    if (
      all.length === 0 ||
      synced.some(({ view }) => view.state.field(searchField).status === "idle")
    )
      return { ...nothing, status: "idle" };
    const sum = (members: Member[]) =>
      members.reduce((total, { count }) => total + (count ?? 0), 0);
    if (all.some(({ count }) => count === null))
      return { ...nothing, count: sum(all), status: "searching" };
    const own = active && !active.isStale ? active.view.state.field(searchField).current : null;
    const before = () =>
      sum(
        all.filter(
          ({ view }) =>
            active && view !== active.view && byPageOrder(view.dom, active.view.dom) < 0,
        ),
      );
    return { status: "done", count: sum(all), current: own && own + before(), error };
  }

  private countUnseen(members: Member[]): void {
    const { shared } = this;
    // Members differ only in their ranges and word characters, which do not bear on it.
    const needle = needleOf(members[0].searchAs(shared).query);
    for (const member of members)
      if (!member.view.inView && member.count === null)
        member.countFor(shared, needle, () => this.counted(member));
  }

  private counted(member: Member): void {
    // The others might each run away in turn.
    if (member.error !== null) this.stopCounting();
    this.onChange();
  }

  private stopCounting(): void {
    for (const member of this.all)
      if (member.needsQuery && member.error === null) member.forgetCount();
  }

  private syncLater(delay: number): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.all.some(({ needsQuery }) => needsQuery)) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      if (this.all.some(({ error }) => error !== null)) return this.stopCounting();
      const deadline = performance.now() + SLICE_MS;
      for (const member of this.all) if (performance.now() < deadline) member.sync();
      this.syncLater(0);
    }, delay);
  }
}
