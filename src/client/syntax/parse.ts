// A parse of the whole document that shares nothing with the editor's. Driving the editor's own would
// leave gaps in its tree, and a stream language skips whatever is far from the viewport.
import {
  defineLanguageFacet,
  DocInput,
  indentUnit,
  Language,
  language,
  ParseContext,
} from "@codemirror/language";
import { EditorState, type ChangeDesc } from "@codemirror/state";
import { Parser, Tree, TreeFragment, type ChangedRange, type PartialParse } from "@lezer/common";
import { messageOf, QueryError, type Steps } from "../../../worker/protocol/index.js";
import { hasLanguage } from "../../state/query.js";

/** The parser ends a step by building its tree, which it cannot pause in. */
export const STEP_LENGTH = 30_000;
/** How often the parser advances between two looks at the clock. */
const ADVANCES = 16;

/** Throws if the page has two copies of a package, since all its text would then pass for code. */
export function languageOf(state: EditorState): Language | null {
  const found = state.facet(language);
  if (found ? found.parser instanceof Parser : !hasLanguage(state)) return found;
  throw new QueryError(
    "Code, comments and strings cannot be told apart, because the page has two copies of $.",
    found ? "@lezer/common" : "@codemirror/language",
  );
}

/** Not in CodeMirror's types. It is set when a nested language is still loading. */
type LoadingContext = ParseContext & { scheduleOn?: Promise<unknown> | null };

/** Calls a function from inside the parse of an empty state, which is the only way to get a `ParseContext`. */
class ContextLender extends Parser {
  constructor(private readonly use: (context: LoadingContext) => void) {
    super();
  }

  createParse(): PartialParse {
    const context = ParseContext.get() as LoadingContext;
    context.viewport = { from: 0, to: Infinity };
    this.use(context);
    return { parsedPos: 0, stoppedAt: null, stopAt() {}, advance: () => Tree.empty };
  }
}

const noData = defineLanguageFacet();

export class OwnParse {
  /** Settles when the nested languages that the parse is waiting for have loaded, or failed to. */
  loading: Promise<void> | null = null;
  /** How far the first parse has come. Later ones reuse its tree, and take one step. */
  parsedTo = 0;
  private fragments: readonly TreeFragment[] = [];
  private loadError: QueryError | null = null;

  constructor(readonly parser: Parser) {}

  edited(changes: ChangeDesc): void {
    const ranges: ChangedRange[] = [];
    changes.iterChangedRanges((fromA, toA, fromB, toB) => ranges.push({ fromA, toA, fromB, toB }));
    this.fragments = TreeFragment.applyChanges(this.fragments, ranges);
  }

  /** Runs a slice of `parse`, with the editor's indentation and with the whole document in view. */
  runSlice(state: EditorState, slice: () => void): void {
    const { loadError } = this;
    this.loadError = null;
    if (loadError) throw loadError;
    const lender = new ContextLender((context) => {
      slice();
      if (context.scheduleOn) this.waitFor(context.scheduleOn);
    });
    const indentation = [
      EditorState.tabSize.of(state.tabSize),
      indentUnit.of(state.facet(indentUnit)),
    ];
    EditorState.create({ extensions: [new Language(noData, lender), indentation] });
  }

  /** It may be dropped at any pause. */
  *parse({ doc }: EditorState): Steps<Tree> {
    for (; ; yield) {
      const end = Math.min(this.parsedTo + STEP_LENGTH, doc.length);
      const tree = yield* this.parseUpTo(new DocInput(doc), end);
      if (!tree) continue;
      this.fragments = TreeFragment.addTree(tree, this.fragments, end < doc.length);
      this.parsedTo = end < doc.length ? end : Infinity;
      if (end === doc.length) return tree;
    }
  }

  /** Whether the running slice has met a nested language that is still loading. */
  get mustWait(): boolean {
    return Boolean((ParseContext.get() as LoadingContext | null)?.scheduleOn);
  }

  /** Null if the tree would have a gap for a nested language. */
  private *parseUpTo(input: DocInput, end: number): Steps<Tree | null> {
    const parse = this.parser.startParse(input, this.fragments);
    if (end < input.length) parse.stopAt(end);
    for (let advances = 1; ; advances++) {
      const tree = parse.advance();
      if (this.mustWait) return null;
      if (tree) return tree;
      if (advances % ADVANCES === 0) yield;
    }
  }

  /** One attempt for each search: `LanguageDescription` would load again at every parse. */
  private waitFor(languages: Promise<unknown>): void {
    const failed = (cause: unknown) => {
      const text = "A language inside this document could not be loaded: $.";
      this.loadError = new QueryError(text, messageOf(cause));
    };
    this.loading = languages.then(() => {}, failed).then(() => void (this.loading = null));
  }
}
