// The code that does not load with the page. A part that fails to load is tried again at its next use.
import type { EditorState } from "@codemirror/state";

/** Errors reach the state as text. These are the ones that say nothing of the query. */
const loadMessages = new Set<string | null>();

export const isLoadFailure = (error: string | null) => loadMessages.has(error);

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
    const message = state.phrase(phrase, state.phrase(this.part));
    loadMessages.add(message);
    return message;
  }
}

/** Modules that load together. */
export class LazyPart {
  isLoaded = false;
  private readonly listeners = new Set<() => void>();
  private readonly importers: (() => Promise<void>)[] = [];
  private attempt: Promise<void> | undefined;

  /** The name is for the person, and starts a sentence. */
  constructor(private readonly name: string) {}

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
        this.isLoaded = true;
        this.notify();
      },
      (cause: unknown) => {
        this.attempt = undefined;
        throw new LoadError(this.name, cause);
      },
    ));
  }

  /**
   * Loads it, and calls the listener after this or any later attempt has succeeded. A failure is
   * left to the search that needs the part. The function returned cancels the call.
   */
  whenLoaded(listener: () => void): () => void {
    this.listeners.add(listener);
    this.load().then(
      () => this.notify(),
      () => {},
    );
    return () => this.listeners.delete(listener);
  }

  /** Each in a microtask of its own, so that one that throws stops no other. */
  private notify(): void {
    for (const listener of this.listeners)
      queueMicrotask(() => this.listeners.delete(listener) && listener());
  }
}

/** All that find and replace need beside the worker. Each layer adds its modules, and the build makes them one chunk. */
export const core = new LazyPart("Find and replace");
/** The built-in worker, and the engine for this thread where no worker can start. */
export const builtInWorker = new LazyPart("The search engine");
export const fallbackEngine = new LazyPart("The search engine");
