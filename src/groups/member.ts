import type { EditorState } from "@codemirror/state";
import type { SearchOptions } from "../../worker/protocol/index.js";
import type { GroupDocument } from "../state/group.js";
import { searchOf, type Search } from "../state/query.js";
import type { Place } from "./order.js";
import { isLeftOut, type SharedSearch } from "./shared.js";

/** An editor of a group, or a document that has none. */
export abstract class Member {
  hasLeft = false;
  /** The editor that a document was opened in, or the document that an editor was closed to. */
  successor: Member | null = null;
  /** The place of the member that it replaced. */
  inheritedPlace: Place | null = null;
  /** The document that an editor replaced, whose label it keeps. */
  openedFor: GroupDocument | null = null;
  /** What the group's count gave for its present text and the present query. */
  counted: number | null = null;

  abstract readonly state: EditorState;
  abstract readonly place: Place;
  /** Its matches of the group's query. Null while that is not known. */
  abstract readonly count: number | null;
  /** Whether it is for the group to count, and has yet to be. */
  abstract readonly needsCount: boolean;

  /** Whichever member has its text now. */
  get latest(): Member {
    return this.successor?.latest ?? this;
  }

  searchAs(shared: SharedSearch): Search {
    return searchOf(this.state, { query: shared.query, options: this.optionsAs(shared) });
  }

  /** A member that is left out has no ranges to search within, and so no match. */
  protected optionsAs(shared: SharedSearch): SearchOptions {
    return isLeftOut(shared, this) ? { ...shared.options, within: [] } : shared.options;
  }
}
