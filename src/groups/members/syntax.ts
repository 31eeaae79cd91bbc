// The `syntax` option for members that do not search for themselves.
import { EditorState, Facet, type Extension } from "@codemirror/state";
import { newSyntaxRanges } from "../../client/loader.js";
import type { Kind } from "../../client/syntax/kinds.js";
import type { LineAndColumn, SyntaxRanges } from "../../client/syntax/syntax-ranges.js";
import { DocumentMember, type Member } from "./member.js";

const givenLanguage = Facet.define<Extension | undefined>();
const known = new WeakMap<Member, { state: EditorState; ranges: SyntaxRanges }>();

/** A document's `language` may be a getter, so it is read each time. */
function withLanguage(member: Member, state: EditorState): EditorState {
  if (!(member instanceof DocumentMember)) return state;
  const { language } = member.spec;
  const last = known.get(member);
  return last?.state.doc === state.doc && last.state.facet(givenLanguage)[0] === language
    ? last.state
    : EditorState.create({
        doc: state.doc,
        extensions: [language ?? [], givenLanguage.of(language)],
      });
}

/** Where the parser stopped short in a member's present text, when the group last counted it. */
export function parserStoppedIn(member: Member): LineAndColumn | null {
  const last = known.get(member);
  return last?.state.doc === member.state.doc ? last.ranges.stoppedAt(last.state) : null;
}

/** The ranges of one kind in this state of a member. Undefined if they are no longer wanted. */
export async function syntaxRangesOf(
  member: Member,
  given: EditorState,
  kind: Kind,
  isWanted: () => boolean,
): Promise<Int32Array | undefined> {
  const state = withLanguage(member, given);
  const last = known.get(member);
  const ranges = last?.state.doc === state.doc ? last.ranges : await newSyntaxRanges();
  known.set(member, { state, ranges });
  while (!ranges.of(kind, state) && isWanted()) await ranges.advance(() => state);
  return ranges.of(kind, state);
}
