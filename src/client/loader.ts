// The code that does not load with the page. A part that fails to load is tried again at its next use.
import type { EditorState } from "@codemirror/state";

export class LoadError extends Error {
  constructor(
    private readonly part: string,
    cause: unknown,
  ) {
    super(`${part} could not be loaded.`, { cause });
  }

  /** Some browsers remember a failed import until the page is reloaded. */
  messageIn(state: EditorState): string {
    const phrase = "$ could not be loaded. Check the connection, and reload the page.";
    return state.phrase(phrase, state.phrase(this.part));
  }
}

/** A module that is loaded when it is first needed. */
export class LazyModule<Module> {
  /** Undefined until it has loaded. */
  loaded: Module | undefined;
  private attempt: Promise<Module> | undefined;

  /** The name is for the person, and starts a sentence. */
  constructor(
    private readonly name: string,
    private readonly importModule: () => Promise<Module>,
  ) {}

  /** It rejects with a `LoadError`. */
  load(): Promise<Module> {
    return (this.attempt ??= this.importModule().then(
      (module) => (this.loaded = module),
      (cause: unknown) => {
        this.attempt = undefined;
        throw new LoadError(this.name, cause);
      },
    ));
  }
}

/** It loads with the worker. It cannot where the page has no @codemirror/language, and so no folds. */
export const folds = new LazyModule("Folding", () => import("../state/folds.js"));
/** It alone needs Lezer, which a page may lack. */
const syntax = new LazyModule(
  "The search of code, comments and strings",
  () => import("./syntax/syntax-ranges.js"),
);

export const newSyntaxRanges = async () => new (await syntax.load()).SyntaxRanges();
