// Builds the example, and runs it in a JupyterLab of its own that talks to nothing but this machine.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

const project = join(import.meta.dirname, "../..");
const example = join(project, "examples/jupyterlab");

function hasLab(jupyter) {
  const { stdout } = spawnSync(jupyter, ["lab", "--version"], { encoding: "utf8" });
  const [major, minor] = (stdout ?? "").split(".").map(Number);
  return major === 4 && minor >= 6;
}

function findJupyter() {
  const prefix = join(project, "node_modules/.cache/jupyterlab");
  const installed = join(prefix, "bin/jupyter");
  const found = ["jupyter", installed].find(hasLab);
  if (found) return found;
  const create = [
    "create",
    "-qy",
    "-p",
    prefix,
    "-c",
    "conda-forge",
    "--override-channels",
    "jupyterlab=4.6",
  ];
  for (const tool of ["micromamba", "mamba", "conda"])
    if (spawnSync(tool, create, { stdio: "inherit" }).status === 0) return installed;
  throw new Error("Put JupyterLab 4.6 on PATH, or micromamba, mamba or conda to install it with.");
}

/** The server writes its address to a file once it listens. */
async function addressOf(server, runtime) {
  for (let tries = 0; tries < 600 && server.exitCode === null; tries++) {
    await pause(100);
    const file = readdirSync(runtime).find((name) => /^jpserver-\d+\.json$/.test(name));
    const contents = file && readFileSync(join(runtime, file), "utf8");
    if (contents) return JSON.parse(contents).url;
  }
  throw new Error("JupyterLab did not start.");
}

export default async function start() {
  const jupyter = findJupyter();
  for (const command of [
    ["ci", "--ignore-scripts", "--no-audit", "--no-fund"],
    ["run", "build"],
  ])
    execFileSync("npm", command, { cwd: example, stdio: ["ignore", "ignore", "inherit"] });
  const home = mkdtempSync(join(tmpdir(), "search-jupyterlab-"));
  const folder = (name) => (mkdirSync(join(home, name)), join(home, name));
  const env = {
    JUPYTER_TOKEN: randomUUID(),
    JUPYTER_CONFIG_DIR: folder("config"),
    JUPYTER_DATA_DIR: folder("data"),
    JUPYTER_RUNTIME_DIR: folder("runtime"),
    JUPYTERLAB_SETTINGS_DIR: folder("settings"),
    JUPYTERLAB_WORKSPACES_DIR: folder("workspaces"),
    JUPYTER_FILES: folder("files"),
  };
  const args = [
    "lab",
    "--no-browser",
    "--ip=127.0.0.1",
    "--Application.log_level=ERROR",
    "--expose-app-in-browser",
    `--ServerApp.root_dir=${env.JUPYTER_FILES}`,
    `--LabApp.extra_labextensions_path=${join(example, "labextensions")}`,
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    ...(process.getuid?.() === 0 ? ["--allow-root"] : []),
  ];
  const server = spawn(jupyter, args, { env: { ...process.env, ...env }, stdio: "inherit" });
  const stop = () => {
    server.kill("SIGKILL");
    rmSync(home, { recursive: true, force: true });
  };
  try {
    Object.assign(process.env, env, {
      JUPYTER_URL: await addressOf(server, env.JUPYTER_RUNTIME_DIR),
    });
  } catch (error) {
    stop();
    throw error;
  }
  return stop;
}
