import { pause, STEP_SIZE } from "./steps.js";

const EVIDENCE_BYTES = 1 << 15;
/** The ASCII kept on either side, by which the detector knows the language. */
const CONTEXT_BYTES = 48;
const ESCAPE = 0x1b;
const DOLLAR = 0x24;

function nextTelling(bytes: Uint8Array, from: number, to: number): number {
  for (let offset = from; offset < to; offset++) {
    const byte = bytes[offset];
    if (byte > 0x7f || (byte === ESCAPE && bytes[offset + 1] === DOLLAR)) return offset;
  }
  return to;
}

/** The first stretches of a file that are not plain ASCII, however far in they lie. */
export async function gatherEvidence(bytes: Uint8Array, onStep: () => void): Promise<Uint8Array> {
  const evidence: number[] = [];
  let taken = 0;
  for (let step = 0; step < bytes.length; step += STEP_SIZE) {
    const end = Math.min(step + STEP_SIZE, bytes.length);
    for (let at = nextTelling(bytes, step, end); at < end; at = nextTelling(bytes, at + 1, end)) {
      const to = Math.min(at + CONTEXT_BYTES, bytes.length);
      for (taken = Math.max(taken, at - CONTEXT_BYTES); taken < to; taken++)
        evidence.push(bytes[taken]);
      if (evidence.length >= EVIDENCE_BYTES) return new Uint8Array(evidence);
    }
    await pause();
    onStep();
  }
  return new Uint8Array(evidence);
}
