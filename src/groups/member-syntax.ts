// The `syntax` option for members that do not search for themselves.
import { EditorState } from "@codemirror/state";
import { newSyntaxRanges, type SyntaxRanges } from "../client/load-syntax.js";
import type { Kind } from "../client/syntax/kinds.js";
import { DocumentMember } from "./document-member.js";
import type { Member } from "./member.js";

const known = new WeakMap<Member, { state: EditorState; ranges: SyntaxRanges }>();

function withLanguage(member: Member, state: EditorState): EditorState {
  if (!(member instanceof DocumentMember)) return state;
  const { doc } = state;
  const parsed = known.get(member)?.state;
  return parsed?.doc === doc
    ? parsed
    : EditorState.create({ doc, extensions: member.spec.language });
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
