import { readFileSync } from "node:fs";

const source = readFileSync(new URL("../dist/worker.js", import.meta.url), "utf8");

/** The ways in which a worker can be made to fail, each a few lines ahead of the real one. */
const faults = {
  sound: "",
  crashes: `addEventListener("message", ({ data }) => { if (data.path?.[0] === "ask") throw new Error("boom"); });`,
  closes: `addEventListener("message", (event) => { if (event.data.path?.[0] === "ask") { event.stopImmediatePropagation(); close(); } });`,
  cramped: `{
    const { grow } = WebAssembly.Memory.prototype;
    WebAssembly.Memory.prototype.grow = function (pages) {
      if (this.buffer.byteLength > 6e6) throw new RangeError("Out of memory");
      return grow.call(this, pages);
    };
  }`,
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
  starves: `{
    const { grow } = WebAssembly.Memory.prototype;
    let calls = 0;
    WebAssembly.Memory.prototype.grow = function (pages) {
      if (++calls > 1) throw new RangeError("Out of memory");
      return grow.call(this, pages);
    };
  }`,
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
      body: `${OBEYS}${faults[name]}\n${source}`,
    });
  });
}
