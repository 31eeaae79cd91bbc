import type { Reply, Request } from "../../../worker/protocol/index.js";

/** Gathers the requests that are made in one go, such as a group's counts. A message costs more than a small search. */
export class Batch {
  private requests: Request[] = [];
  private send: (() => void) | null = null;
  private replies: Promise<Reply[]> | null = null;

  constructor(private readonly askAll: (requests: Request[]) => Promise<Reply[]>) {}

  add(request: Request): Promise<Reply> {
    this.replies ??= new Promise((resolve) => {
      this.send = () => resolve(this.askAll(this.requests));
      queueMicrotask(() => this.flush());
    });
    const index = this.requests.push(request) - 1;
    return this.replies.then((replies) => replies[index]);
  }

  /** Any other call must come after this, since the worker takes them in order. */
  flush(): void {
    this.send?.();
    this.requests = [];
    this.send = this.replies = null;
  }
}
