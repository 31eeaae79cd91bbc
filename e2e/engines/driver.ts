export const WINDOW = { width: 1280, height: 800 };

/** The little that the flows need of a browser. Its keys and clicks are real ones. */
export interface Driver {
  visit(url: string): Promise<unknown>;
  /** Runs a function in the page. Its arguments and its awaited result cross as JSON. */
  evaluate(action: (...values: never[]) => unknown, ...values: unknown[]): Promise<unknown>;
  /** Holds the keys down in turn, then lets them go. Each is a `KeyboardEvent.key`. */
  press(...keys: string[]): Promise<unknown>;
  click(selector: string): Promise<unknown>;
  close(): Promise<unknown>;
}
