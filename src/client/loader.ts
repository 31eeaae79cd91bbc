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

/** Modules that load together. */
export class LazyPart {
  isLoaded = false;
  /** Whether the last attempt failed. */
  hasFailed = false;
  /** Resolves when an attempt succeeds, whoever made it. */
  readonly loaded: Promise<void>;
  private announce = () => {};
  private readonly importers: (() => Promise<void>)[] = [];
  private attempt: Promise<void> | undefined;

  /** The name is for the person, and starts a sentence. */
  constructor(private readonly name: string) {
    this.loaded = new Promise((resolve) => (this.announce = resolve));
  }

  /** Returns a getter for the module, which may be called once the part has loaded. */
  add<Module>(importModule: () => Promise<Module>): () => Module {
    let module: Module;
    this.importers.push(async () => void (module = await importModule()));
    return () => module;
  }

  /** It rejects with a `LoadError`. */
  load(): Promise<void> {
    return (this.attempt ??= Promise.all(this.importers.map((importer) => importer())).then(
      () => {
        [this.isLoaded, this.hasFailed] = [true, false];
        this.announce();
      },
      (cause: unknown) => {
        [this.attempt, this.hasFailed] = [undefined, true];
        throw new LoadError(this.name, cause);
      },
    ));
  }

  /** For what has nothing to say of a failure: the search that needs the part reports it. */
  whenLoaded(action: () => void): void {
    this.load().catch(() => {});
    void this.loaded.then(action);
  }
}

/** All that find and replace need beside the worker. Each layer adds its modules, and the build makes them one chunk. */
export const core = new LazyPart("Find and replace");
/** The built-in worker, and the engine for this thread where no worker can start. */
export const builtInWorker = new LazyPart("The search engine");
export const fallbackEngine = new LazyPart("The search engine");

/** Then an error says nothing of the query, and is worth another try. */
export function isCodeMissing(): boolean {
  return [core, builtInWorker, fallbackEngine].some(({ hasFailed }) => hasFailed);
}
