/** Run in a page: counts in `window.kernelCalls` the calls that its workers make to WebAssembly. */
export function watchKernels() {
  const spy = `{
    const channel = new BroadcastChannel("kernels");
    const { Instance } = WebAssembly;
    WebAssembly.Instance = function (...args) {
      const exports = { ...new Instance(...args).exports };
      for (const [name, kernel] of Object.entries(exports)) {
        if (typeof kernel !== "function") continue;
        exports[name] = (...values) => (channel.postMessage(name), kernel(...values));
      }
      return { exports };
    };
  }`;
  window.kernelCalls = 0;
  window.kernelChannel = new BroadcastChannel("kernels");
  window.kernelChannel.addEventListener("message", () => window.kernelCalls++);
  window.Worker = new Proxy(Worker, {
    construct(Real, [url, options]) {
      const script = new Blob([spy, `importScripts("${url}");`], { type: "text/javascript" });
      return new Real(URL.createObjectURL(script), options);
    },
  });
}
