import { EditorState } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import {
  BLOCK_LENGTH,
  type Answer,
  type Arguments,
  type QuestionName,
} from "../../../worker/protocol/index.js";
import { askAsChore } from "../../client/chore.js";
import { clientOf } from "../../client/client.js";
import { GroupClient } from "../../client/group-client.js";
import type { LineAndColumn } from "../../client/syntax/syntax-ranges.js";
import { TYPING_PAUSE_MS } from "../../client/timing.js";
import { refusalFor } from "../../client/workers/faults.js";
import type { SearchResults } from "../../state/findings.js";
import { wordCharsIn, type Search } from "../../state/query.js";
import { GroupCounter } from "./counter.js";
import { DocumentMember, EditorMember, type Member } from "./member.js";
import { byPlace } from "./order.js";
import { firstShared, isLeftOut, withoutRanges, type SharedSearch } from "./shared.js";
import { parserStoppedIn, syntaxRangesOf } from "./syntax.js";

/** So few editors are all synced at once, in sight or not. */
const FEW = 8;
/** The others are synced when typing pauses, for this long at a time. */
const SLICE_MS = 6;

/** A group's editors and documents, and keeping them to one query. */
export class Members {
  readonly byView = new Map<EditorView, EditorMember>();
  readonly documents = new Set<DocumentMember>();
  private readonly texts = new GroupClient();
  readonly counter = new GroupCounter(this);
  /** The first editor to join brings it. */
  shared = firstShared(null, EditorState.create());
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(readonly onChange: () => void) {}

  get editors(): EditorMember[] {
    return [...this.byView.values()];
  }

  get all(): Member[] {
    return [...this.byView.values(), ...this.documents];
  }

  /** Sorted anew each time, since a member may have just been moved. */
  get inOrder(): Member[] {
    return this.all.sort((a, b) => byPlace(a.place, b.place));
  }

  get error(): string | null {
    return (
      this.editors.find(({ error }) => error !== null)?.error ?? this.counter.error?.message ?? null
    );
  }

  /** With `syntax`: the first member in which the parser stopped short, and where. */
  get parserStoppedAt(): (LineAndColumn & { label: string }) | null {
    for (const member of this.all) {
      const client =
        member instanceof EditorMember && member.phase === "synced" && clientOf(member.view);
      const stop = client ? client.parserStoppedAt : parserStoppedIn(member);
      if (stop && !isLeftOut(this.shared, member)) return { ...stop, label: this.labelOf(member) };
    }
    return null;
  }

  /** An editor's `aria-label` or, without one, the label of the document that it was opened for. */
  labelOf(member: Member): string {
    if (member instanceof DocumentMember) return member.spec.label;
    return (
      (member as EditorMember).view.contentDOM.getAttribute("aria-label") ??
      member.openedFor?.label ??
      member.state.phrase("Editor $", this.inOrder.indexOf(member) + 1)
    );
  }

  /** Whether anyone wants the results. */
  get isSearching(): boolean {
    const { shared, editors } = this;
    if (editors.length === 0 || shared.query.search === "") return false;
    return (
      shared.barOpen ||
      shared.requested ||
      editors.some(({ results }) => results && results.status !== "idle")
    );
  }

  remove(member: Member): void {
    if (member instanceof EditorMember) {
      this.byView.delete(member.view);
      member.keepLastState();
    } else this.documents.delete(member as DocumentMember);
    member.hasLeft = true;
    this.onTextChanged(member, member.state);
  }

  /** `from` has it already. */
  share(shared: SharedSearch, from?: EditorMember): void {
    const isNewSearch = shared.searchVersion !== this.shared.searchVersion;
    const others = this.editors.filter((member) => member !== from);
    this.shared = shared;
    this.counter.error = null;
    if (isNewSearch) for (const member of this.all) member.counted = null;
    // A document's `language` may be a getter, and nothing tells when that changes.
    if (shared.options.syntax !== "all") for (const member of this.documents) member.counted = null;
    for (const member of others) member.markStale(isNewSearch);
    for (const member of others)
      if (others.length < FEW || this.searchesAtOnce(member)) member.sync();
    this.syncLater(TYPING_PAUSE_MS);
    this.onChange();
  }

  /** A member no longer has the text of this state. That may also have ended an error, at which counting and syncing stop. */
  onTextChanged(member: Member, { doc }: EditorState): void {
    member.counted = this.counter.error = null;
    this.texts.forget(doc);
    if (this.timer === undefined) this.syncLater(TYPING_PAUSE_MS);
  }

  /** Resolves once the members that search have answered, and the others have been counted. */
  async whenCounted(): Promise<void> {
    this.counter.start();
    await Promise.all(
      this.editors.map(({ view, phase }) => phase !== "stale" && clientOf(view)?.settled()),
    );
    while (this.counter.counting) await this.counter.counting;
  }

  /** Asks about members as of the search `shared`, without their editors. It resolves with null if that is dropped. */
  async ask<Name extends QuestionName>(
    members: Member[],
    question: { name: Name; args: Arguments<Name>; shared?: SharedSearch; isWanted?(): boolean },
  ): Promise<Answer<Name>[] | null> {
    if (members.length === 0) return [];
    const { name, args, shared = this.shared, isWanted = () => true } = question;
    const config = this.editors.at(0)?.state;
    if (!config) return null;
    const common = members[0].searchAs(shared);
    const states = members.map(({ state }) => state);
    const refuse = (error: unknown) => {
      throw refusalFor(error, config);
    };
    // Members whose words or syntax ranges differ take a question each.
    const wordCharsOf = (member: Member) =>
      member instanceof DocumentMember
        ? (member.spec.wordChars ?? wordCharsIn(config))
        : wordCharsIn(member.state);
    const searches: Search[] = [];
    for (const [index, member] of members.entries()) {
      const { syntax, wholeWord } = common.query;
      const syntaxRanges =
        syntax === "all"
          ? undefined
          : await syntaxRangesOf(member, states[index], syntax, isWanted).catch(refuse);
      if (!isWanted()) return null;
      const query = wholeWord ? { ...common.query, wordChars: wordCharsOf(member) } : common.query;
      searches.push({ ...common, query, syntaxRanges });
    }
    const answers: Answer<Name>[] = [];
    for (let left = [...members.keys()]; left.length > 0;) {
      const search = searches[left[0]];
      const isAlike = (index: number) =>
        searches[index].syntaxRanges === search.syntaxRanges &&
        searches[index].query.wordChars === search.query.wordChars;
      const indices = left.filter(isAlike);
      left = left.filter((index) => !isAlike(index));
      const asked = indices.map((index) => states[index]);
      const some = await this.texts.askEach(asked, { name, args, search, config, isWanted });
      if (!some) return null;
      indices.forEach((index, at) => (answers[index] = some[at]));
    }
    return answers;
  }

  /** Asks a low-priority question of some members, each where its text already is. An answer that cannot be had is undefined. */
  async askEach<Name extends QuestionName>(
    members: Member[],
    { name, args }: { name: Name; args: Arguments<Name> },
    signal: AbortSignal,
  ): Promise<(Answer<Name> | undefined)[]> {
    const isSynced = (member: Member): member is EditorMember =>
      member instanceof EditorMember && member.phase === "synced";
    const job = { name, args: () => args, ignoresTimeout: true };
    const others = members.filter((member) => !isSynced(member));
    const [together, ...each] = await Promise.all([
      this.ask(others, { name, args, isWanted: () => !signal.aborted }).catch(() => null),
      ...members.filter(isSynced).map(({ view }) => askAsChore(view, job, signal)),
    ]);
    return [...(together ?? [undefined]), ...each];
  }

  /** The members that are searched or, with `inFull`, that would be without `within`. */
  searched(inFull: boolean): Member[] {
    const shared = inFull ? withoutRanges(this.shared) : this.shared;
    return this.all.filter((member) => !isLeftOut(shared, member));
  }

  /** `active` has the selection that counts. */
  results(active: EditorMember | null): SearchResults {
    const { all, editors, error } = this;
    const nothing = { count: 0, current: null, error: null };
    if (editors.length === 0) return { ...nothing, status: "idle" };
    if (error !== null) return { ...nothing, status: "error", error };
    if (editors.some(({ results }) => results?.status === "idle"))
      return { ...nothing, status: "idle" };
    const sum = (members: Member[]) =>
      members.reduce((total, { count }) => total + (count ?? 0), 0);
    if (all.some(({ count }) => count === null))
      return { ...nothing, count: sum(all), status: "searching" };
    const own = active?.results?.current ?? null;
    const isBefore = ({ count, place }: Member) =>
      active && count && byPlace(place, active.place) < 0;
    return {
      status: "done",
      count: sum(all),
      current: own && own + sum(all.filter(isBefore)),
      error,
    };
  }

  /** The group counts the rest. It would have to keep a second copy of a long text, and has no ranges of any. */
  private searchesAtOnce(member: EditorMember): boolean {
    const { view } = member;
    const hasRanges = this.shared.scoped === member && this.shared.options.within !== null;
    return view.inView || view.state.doc.length > BLOCK_LENGTH || hasRanges;
  }

  private syncLater(delay: number): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (!this.editors.some(({ phase }) => phase === "stale")) return;
    this.timer = setTimeout(() => {
      this.timer = undefined;
      // A pattern that runs away would do so again in its editor.
      if (this.error !== null) return;
      if (this.counter.counting) return this.syncLater(TYPING_PAUSE_MS);
      const deadline = performance.now() + SLICE_MS;
      for (const member of this.editors) if (performance.now() < deadline) member.sync();
      this.syncLater(0);
    }, delay);
  }
}
