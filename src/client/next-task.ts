/** Resolves in a task of its own. A hidden tab holds a timer back for a second, but not a message. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    // jsdom has none.
    if (typeof MessageChannel !== "function") return void setTimeout(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      // An open port would keep Node alive.
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
