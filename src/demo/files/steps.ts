/** Small enough to decode and split within a frame or two. */
export const STEP_SIZE = 1 << 19;

/** Is told how far the work is, from 0 to 1, and may throw to stop it. */
export type OnProgress = (share: number) => void;

/** Lets the page run. A timer would take a second in a hidden tab; a message does not. */
export function pause(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
