import { readFileSync } from "node:fs";
import { decode } from "./messages.js";

export const workerSource = readFileSync(new URL("../../dist/worker.js", import.meta.url), "utf8");

/** Once WebAssembly has this much, it is refused more, and so is any large array. The errors are the browser's own. */
const outOfMemoryPast = (bytes) => `{
  const { grow } = WebAssembly.Memory.prototype;
  let isOut = false;
  WebAssembly.Memory.prototype.grow = function (pages) {
    isOut ||= this.buffer.byteLength > ${bytes};
    return grow.call(this, isOut ? 65_536 : pages);
  };
  Uint8Array = new Proxy(Uint8Array, {
    construct: (Real, args) => isOut && args[0] > 20_000 ? new ArrayBuffer(2 ** 34) : new Real(...args),
  });
}`;

const on = (condition, action) => `addEventListener("message", (event) => {
  const { method, name } = (${decode})(event.data);
  if (${condition}) { ${action}; }
});`;

/** The ways in which a worker can be made to fail, each a few lines ahead of the real one. */
const faults = {
  sound: "",
  crashes: on(`method === "ask"`, `throw new Error("boom")`),
  crashesOnRows: on(`name === "rows"`, `throw new Error("boom")`),
  closes: on(`method === "ask"`, "event.stopImmediatePropagation(); close()"),
  cramped: outOfMemoryPast(6e6),
  // The heap starts 8 MB below its end. The pages before it are never touched, and cost nothing.
  nearlyFull: `{
    const { Instance } = WebAssembly;
    WebAssembly.Instance = function (...args) {
      return { exports: { ...new Instance(...args).exports, HEAP: 2 ** 31 - 2 ** 23 } };
    };
  }`,
  likeSafari: `{
    Error.prototype.line = 1;
    const { exec } = RegExp.prototype;
    RegExp.prototype.exec = function (text) {
      try { return exec.call(this, text); } catch { return null; }
    };
  }`,
  stingy: `Int32Array = new Proxy(Int32Array, {
    construct: (Real, args) => new Real(...(args[0] > 2e6 ? [2 ** 36] : args)),
  });`,
  starves: outOfMemoryPast(1e5),
};

const OBEYS = `addEventListener("message", (event) => {
  if (typeof event.data !== "string") return;
  event.stopImmediatePropagation();
  if (event.data === "close") close();
  else throw new Error("boom");
});`;

/** Serves the real worker at /workers/<fault>.js. `missing` is not found, and `hangs` never comes. */
export async function serveWorkers(page) {
  await page.route("**/workers/*.js", (route) => {
    const [, name] = /(\w+)\.js$/.exec(route.request().url());
    if (name === "hangs") return;
    if (name === "missing") return route.fulfill({ status: 404 });
    return route.fulfill({
      contentType: "text/javascript",
      body: `${OBEYS}${faults[name]}\n${workerSource}`,
    });
  });
}
