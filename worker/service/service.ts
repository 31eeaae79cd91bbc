import { Kernels } from "../kernels/kernels.js";
import type {
  Edit,
  Folding,
  GroupReply,
  GroupRequest,
  Reply,
  Request,
  SearchService,
} from "../protocol/index.js";
import { SearchedDocument } from "./document.js";
import { NO_QUERY, prepare, type PreparedQuery } from "./prepare.js";

interface ServiceSettings {
  kernels?: Kernels | null;
  blockLength?: number;
  beforeRegExp?(): void;
}

/** Keeps the documents of all the editors that share a worker. They share the kernels too. */
export class Service implements SearchService {
  private readonly documents = new Map<number, SearchedDocument>();
  private readonly groupQueries = new Map<number, PreparedQuery>();
  private readonly kernels: Kernels | null;

  constructor(private readonly settings: ServiceSettings = {}) {
    ({ kernels: this.kernels = Kernels.load() } = settings);
  }

  ping(): void {}

  load(document: number, edits: Edit[], folding: Folding): void {
    this.open(document).load(edits, folding);
  }

  ask(request: Request): Reply {
    const document = this.open(request.document);
    if (request.query) document.setQuery(prepare(request.query, this.kernels));
    if (document.query?.regexp) this.settings.beforeRegExp?.();
    return document.ask(request);
  }

  askEach(request: GroupRequest): GroupReply {
    const { group, query, documents, documentLengths, round, name, args, verdicts } = request;
    const deadline = performance.now() + request.sliceMs;
    if (query) this.groupQueries.set(group, prepare(query, this.kernels));
    const prepared = this.groupQueries.get(group);
    if (!prepared) throw new Error(NO_QUERY);
    if (prepared.query.regexp) this.settings.beforeRegExp?.();
    const answers: GroupReply["answers"] = [];
    for (const [index, number] of documents.entries()) {
      const sliceMs = deadline - performance.now();
      if (sliceMs <= 0 && index > 0) break;
      const document = this.open(number);
      document.setQuery(prepared);
      const documentLength = documentLengths[index];
      const reply = document.ask({
        round,
        name,
        args,
        verdicts,
        sliceMs,
        documentLength,
        edits: [],
      });
      if (reply.status !== "answered") return { answers, next: reply };
      answers.push(reply.answer);
    }
    return { answers };
  }

  close(numbers: number[]): void {
    for (const number of numbers) {
      this.documents.get(number)?.release();
      this.documents.delete(number);
      this.groupQueries.delete(number);
    }
  }

  private open(number: number): SearchedDocument {
    const document =
      this.documents.get(number) ?? new SearchedDocument(this.kernels, this.settings.blockLength);
    this.documents.set(number, document);
    return document;
  }
}
