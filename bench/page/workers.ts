// Workers whose number and memory can be read.
import workerSource from "../../dist/worker.js?raw";
import { sum } from "../statistics.js";

/** The browser's own measure leaves out WebAssembly's memory, so each worker tells its size. */
const PRELUDE = `{
  const memories = [];
  WebAssembly.Memory = class extends WebAssembly.Memory {
    constructor(limits) {
      super(limits);
      memories.push(new WeakRef(this));
    }
  };
  self.memoryChannel = new BroadcastChannel(self.name);
  memoryChannel.onmessage = () =>
    memoryChannel.postMessage(memories.map((memory) => memory.deref()?.buffer.byteLength ?? 0));
}`;

const url = URL.createObjectURL(new Blob([PRELUDE, workerSource], { type: "text/javascript" }));
const running = new Set<CountedWorker>();

class CountedWorker extends Worker {
  private readonly channel: BroadcastChannel;

  constructor() {
    const name = crypto.randomUUID();
    super(url, { name });
    this.channel = new BroadcastChannel(name);
    running.add(this);
  }

  override terminate(): void {
    running.delete(this);
    super.terminate();
  }

  wasmBytes(): Promise<number> {
    return new Promise((resolve) => {
      this.channel.onmessage = ({ data }: MessageEvent<number[]>) => resolve(sum(data));
      this.channel.postMessage(null);
    });
  }
}

export const createWorker = (): Worker => new CountedWorker();

export const workerCount = () => running.size;

interface MeasuringPerformance extends Performance {
  measureUserAgentSpecificMemory(): Promise<{
    breakdown: { bytes: number; attribution: { scope: string }[] }[];
  }>;
}

/** The JavaScript heaps and WebAssembly memories of all the running workers. */
export async function workerBytes(): Promise<number> {
  const { breakdown } = await (
    performance as MeasuringPerformance
  ).measureUserAgentSpecificMemory();
  const heaps = breakdown
    .filter(({ attribution }) =>
      attribution.some(({ scope }) => scope === "DedicatedWorkerGlobalScope"),
    )
    .map(({ bytes }) => bytes);
  const memories = await Promise.all(Array.from(running, (worker) => worker.wasmBytes()));
  if (!sum(heaps) || !sum(memories)) throw new Error("The workers' memory could not be read.");
  return sum(heaps) + sum(memories);
}
