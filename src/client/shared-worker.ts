import { connect } from "./connect.js";
import type { Connection } from "./connection.js";

/** A document in a worker. */
export interface Tenant {
  readonly number: number;
  /** The most characters that it has had. */
  readonly peakLength: number;
}

/** From this many characters on, the memory of a document is worth a new worker. */
const LARGE_DOCUMENT = 2_000_000;

/** A worker that lives for as long as it holds some editor's document. */
export class SharedWorker {
  /** Null until it has started. */
  connection: Connection | null = null;
  readonly started: Promise<Connection>;
  private readonly tenants = new Set<Tenant>();
  private readonly closing = new AbortController();

  constructor(
    createWorker: (() => Worker) | undefined,
    /** It is for the editors that have cost a worker before. */
    readonly forTroubled: boolean,
  ) {
    this.started = connect(createWorker, this.closing.signal);
    this.started.then(
      (connection) => (this.connection = connection),
      () => this.close(),
    );
  }

  get isGone(): boolean {
    return this.closing.signal.aborted || (this.connection?.ended.aborted ?? false);
  }

  /** Aborts when its last document has left. */
  get closed(): AbortSignal {
    return this.closing.signal;
  }

  get isSlow(): boolean {
    return this.connection?.line.isSlow ?? false;
  }

  admit(tenant: Tenant): void {
    this.tenants.add(tenant);
  }

  dismiss(tenant: Tenant): void {
    const { connection, tenants } = this;
    tenants.delete(tenant);
    if (tenants.size === 0) return this.close();
    if (!connection) return;
    const { number: document, peakLength } = tenant;
    // WebAssembly's memory never shrinks. Only ending the worker gives it back, and the others
    // then send their documents again.
    const reclaim = () => {
      const others = [...tenants].reduce((sum, other) => sum + other.peakLength, 0);
      if (peakLength > Math.max(others, LARGE_DOCUMENT) && connection.line.isEmpty) this.close();
    };
    connection.call((service) => service.close(document), { document }).then(reclaim, () => {});
  }

  private close(): void {
    this.closing.abort();
    this.connection?.close();
  }
}
