import { formatNumber } from "../page.js";
import { pause, type OnProgress } from "./steps.js";

/** A slice is unpacked whole, and may grow a thousandfold. */
const SLICE_BYTES = 1 << 14;

export const isGzip = (bytes: Uint8Array) => bytes[0] === 0x1f && bytes[1] === 0x8b;

function slices(bytes: Uint8Array<ArrayBuffer>, onRead: (offset: number) => void) {
  let offset = 0;
  return new ReadableStream<BufferSource>({
    async pull(controller) {
      await pause();
      if (offset >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(offset, (offset += SLICE_BYTES)));
      onRead(offset);
    },
  });
}

function refuseDamaged(cause: unknown): never {
  throw new Error("its gzip data is cut, damaged, or several archives joined into one", { cause });
}

/** Stops as soon as there is more than `limit` bytes. */
export async function gunzip(
  packed: Uint8Array<ArrayBuffer>,
  limit: number,
  onProgress: OnProgress,
): Promise<Uint8Array<ArrayBuffer>> {
  let share = 0;
  const reader = slices(packed, (offset) => (share = offset / packed.length))
    .pipeThrough(new DecompressionStream("gzip"))
    .getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  try {
    for (;;) {
      const { done, value } = await reader.read().catch(refuseDamaged);
      if (done) return new Uint8Array(await new Blob(parts).arrayBuffer());
      size += value.length;
      if (size > limit)
        throw new Error(`it unpacks to more than the limit of ${formatNumber(limit)} bytes`);
      parts.push(value);
      onProgress(share);
    }
  } finally {
    // A stream that has failed refuses to be cancelled, with the error already thrown.
    reader.cancel().catch(() => {});
  }
}

export function gzip(contents: Blob): Promise<Blob> {
  return new Response(contents.stream().pipeThrough(new CompressionStream("gzip"))).blob();
}
