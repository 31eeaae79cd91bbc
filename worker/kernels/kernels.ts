import base64 from "virtual:kernels";
import { ADDRESSES, type Functions, type Layout } from "./exports.js";
import { FoldKernels } from "./fold-kernels.js";
import { Heap } from "./heap.js";
import { RegExpKernels } from "./regexp/kernels.js";

let compiled: WebAssembly.Module | undefined;

/** An instance of the WebAssembly kernels, with its memory. */
export class Kernels {
  readonly run: Functions;
  readonly layout: Layout;
  readonly heap: Heap;
  readonly bulkFolding = new FoldKernels(this);
  /** Whose pattern and table are in the memory now. */
  owner: object | null = null;
  /** Whose hashes are in FILTER now. */
  filterOwner: object | null = null;
  /** Whose entries are in TALLY now. */
  tallyOwner: { moveOut(): void } | null = null;
  private regExpKernels: RegExpKernels | undefined;
  private byteView = new Uint8Array(0);
  private wordView = new Int32Array(0);

  /** Null where the page's policy or the engine refuses WebAssembly with SIMD. */
  static load(): Kernels | null {
    try {
      compiled ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)));
      return new Kernels(compiled);
    } catch {
      return null;
    }
  }

  private constructor(module: WebAssembly.Module) {
    const memory = new WebAssembly.Memory({ initial: 1 });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    this.run = exports as unknown as Functions;
    this.layout = Object.fromEntries(
      ADDRESSES.map((name) => [name, Number(exports[name])]),
    ) as Layout;
    memory.grow(this.layout.HEAP >> 16);
    this.heap = new Heap(memory, this.layout.HEAP, this.layout.OVERREAD);
  }

  /** Compiled for the first regular expression. */
  get regExp(): RegExpKernels {
    return (this.regExpKernels ??= new RegExpKernels());
  }

  // Growing the memory empties every view of it.
  get bytes(): Uint8Array {
    return this.byteView.length > 0
      ? this.byteView
      : (this.byteView = new Uint8Array(this.heap.buffer));
  }

  get words(): Int32Array {
    return this.wordView.length > 0
      ? this.wordView
      : (this.wordView = new Int32Array(this.heap.buffer));
  }

  /** The address of `length` bytes of a text, which are copied in if they lie elsewhere. */
  addressOf(text: Uint8Array, from: number, length: number): number {
    if (text.buffer === this.heap.buffer) return text.byteOffset + from;
    this.bytes.set(text.subarray(from, from + length), this.layout.SCRATCH);
    return this.layout.SCRATCH;
  }
}
