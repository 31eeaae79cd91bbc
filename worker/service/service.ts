import { Kernels } from "../kernels/kernels.js";
import type { Edit, Folding, Reply, Request, SearchService } from "../protocol/index.js";
import { SearchedDocument } from "./document.js";

interface ServiceSettings {
  kernels?: Kernels | null;
  blockLength?: number;
  beforeRegExp?(): void;
}

/** Keeps the documents of all the editors that share a worker. They share the kernels too. */
export class Service implements SearchService {
  private readonly documents = new Map<number, SearchedDocument>();
  private readonly kernels: Kernels | null;

  constructor(private readonly settings: ServiceSettings = {}) {
    ({ kernels: this.kernels = Kernels.load() } = settings);
  }

  ping(): void {}

  load(document: number, edits: Edit[], folding: Folding): void {
    this.open(document).load(edits, folding);
  }

  ask(request: Request): Reply {
    return this.askAll([request])[0];
  }

  askAll(requests: Request[]): Reply[] {
    const deadline = performance.now() + requests[0].sliceMs;
    if (requests.some(({ document, query }) => (query ?? this.open(document).query)?.regexp))
      this.settings.beforeRegExp?.();
    return requests.map((request) =>
      this.open(request.document).ask({ ...request, sliceMs: deadline - performance.now() }),
    );
  }

  close(document: number): void {
    this.documents.get(document)?.release();
    this.documents.delete(document);
  }

  private open(number: number): SearchedDocument {
    const document =
      this.documents.get(number) ?? new SearchedDocument(this.kernels, this.settings.blockLength);
    this.documents.set(number, document);
    return document;
  }
}
