/** The call was not at fault, and should be made again on another worker. */
export class RetryOnAnotherWorker extends Error {}

/** A regular expression ran for longer than it was allowed to. */
export class RegExpTimeout extends Error {}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, "");
}
