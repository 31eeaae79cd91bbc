// Safari's engine, as WebKitGTK, on a display of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { text } from "node:stream/consumers";
import { findWebKit } from "../../scripts/browsers.js";
import type { Driver } from "./driver.js";
import { testFlows } from "./flows.js";
import { eventually } from "./page.js";
import { openSession } from "./webdriver.js";

const programs = findWebKit();

/** Starts a program that ends with this process. */
function start(program, args, options) {
  const child = spawn(program, args, options);
  child.unref();
  process.once("exit", () => child.kill());
  return child;
}
// A signal would otherwise end this process without an "exit" event.
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));

async function startDisplay() {
  const args = "-displayfd 3 -nolisten tcp -screen 0 1600x1000x24".split(" ");
  const xvfb = start(programs.xvfb, args, { stdio: ["ignore", "ignore", "inherit", "pipe"] });
  const number = (await text(xvfb.stdio[3])).trim();
  if (!number) throw new Error("Xvfb did not start.");
  return `:${number}`;
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function startWebKit(): Promise<Driver> {
  const env = {
    ...process.env,
    DISPLAY: await startDisplay(),
    // Neither the desktop's Wayland nor its bus, and no bus started that would outlive the tests.
    GDK_BACKEND: "x11",
    DBUS_SESSION_BUS_ADDRESS: "disabled:",
    NO_AT_BRIDGE: "1",
  };
  const port = await freePort();
  start(programs.driver, [`--port=${port}`], { env, stdio: ["ignore", "ignore", "inherit"] });
  const origin = `http://127.0.0.1:${port}`;
  await eventually(() => fetch(`${origin}/status`));
  return openSession(origin);
}

testFlows(startWebKit);
