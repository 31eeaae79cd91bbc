// Installs the package into projects outside the checkout, and runs it as their bundlers would.
import { execFile } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { createServer, preview } from "vite";
import { Editor, expect, test } from "../support/fixtures.js";

const project = join(import.meta.dirname, "../..");
const NAME = "codemirror-worker-search";
// Playwright forces colour on, which makes Node warn if the user has turned it off.
const env = { ...process.env, FORCE_COLOR: undefined };
const run = (cwd, command, ...args) => promisify(execFile)(command, args, { cwd, env });
const tool = (cwd, name, ...args) => run(cwd, join(project, "node_modules/.bin", name), ...args);
const local = { host: "127.0.0.1", port: 0 };

async function installInto(host, ...packages) {
  cpSync(join(import.meta.dirname, "../host"), host, { recursive: true });
  writeFileSync(join(host, "package.json"), '{ "private": true, "type": "module" }');
  await run(host, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...packages);
}

/** Serves a folder's files as they are. */
function serve(root, outDir) {
  if (!existsSync(join(root, outDir, "index.html")))
    cpSync(join(root, "index.html"), join(root, outDir, "index.html"));
  return preview({
    root,
    configFile: false,
    logLevel: "silent",
    build: { outDir },
    preview: local,
  });
}

const IMPORTS = {
  [NAME]: "dist/index.js",
  "@codemirror/search": "dist/index.js",
  "@codemirror/state": "dist/index.js",
  "@codemirror/view": "dist/index.js",
  "@marijn/find-cluster-break": "src/index.js",
  crelt: "index.js",
  "style-mod": "src/style-mod.js",
  "w3c-keyname": "index.js",
};

const hosts = {
  "Vite's dev server": async (root) =>
    (await createServer({ root, configFile: false, logLevel: "silent", server: local })).listen(),
  "a Vite build": (root) =>
    tool(root, "vite", "build", "--outDir", "by-vite").then(() => serve(root, "by-vite")),
  webpack: (root) =>
    tool(root, "webpack", "./main.js", "--mode", "production", "-o", "by-webpack").then(() =>
      serve(root, "by-webpack"),
    ),
  esbuild: (root) =>
    tool(root, "esbuild", "main.js", "--bundle", "--minify", "--outdir=by-esbuild").then(() =>
      serve(root, "by-esbuild"),
    ),
  "an import map": (root) => {
    const imports = {};
    for (const [name, file] of Object.entries(IMPORTS)) {
      cpSync(join(root, "node_modules", name), join(root, "by-hand", name), { recursive: true });
      imports[name] = `./${name}/${file}`;
    }
    const map = `<script type="importmap">${JSON.stringify({ imports })}</script></head>`;
    writeFileSync(
      join(root, "by-hand/index.html"),
      readFileSync(join(root, "index.html"), "utf8").replace("</head>", map),
    );
    cpSync(join(root, "main.js"), join(root, "by-hand/main.js"));
    return serve(root, "by-hand");
  },
};

async function expectMainJob(page, server) {
  try {
    await page.goto(server.resolvedUrls.local[0]);
    const editor = new Editor(page);
    await page.locator(".cm-content").press("ControlOrMeta+f");
    await page.keyboard.type("one");
    await expect(editor.count).toHaveText("1 of 2");
    await expect(editor.marks).toHaveText(["one", "One"]);
    await expect(page.locator(".cm-search-path")).toContainText("WebAssembly");
    expect(page.workers().length).toBe(1);
    await page.goto("about:blank");
  } finally {
    await server.close();
  }
}

test.describe.configure({ mode: "default", timeout: 300_000 });

let scratch, tarball, host;

test.beforeAll(async () => {
  scratch = mkdtempSync(join(tmpdir(), "search-hosts-"));
  await run(project, "npm", "pack", "--ignore-scripts", "--pack-destination", scratch);
  tarball = join(scratch, readdirSync(scratch)[0]);
  await installInto((host = join(scratch, "from-tarball")), tarball);
});

test.afterAll(() => rmSync(scratch, { recursive: true, force: true }));

for (const [name, start] of Object.entries(hosts)) {
  test(`the tarball runs under ${name}`, async ({ page }) =>
    expectMainJob(page, await start(host)));
}

test("a git URL installs the very files of the tarball, and they run", async ({ page }) => {
  // A repository of the working tree, so that what is not committed yet is tested too.
  const repository = join(scratch, "repository");
  const { stdout } = await run(
    project,
    "git",
    "ls-files",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const file of stdout
    .trim()
    .split("\n")
    .filter((path) => existsSync(join(project, path)))) {
    cpSync(join(project, file), join(repository, file));
  }
  await run(repository, "git", "init");
  await run(repository, "git", "add", ".");
  await run(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-m",
    "Test",
  );
  const gitHost = join(scratch, "from-git");
  await installInto(gitHost, `git+${pathToFileURL(repository)}`);
  // A chunk's name has the hash of its contents in it.
  const files = (root) => readdirSync(join(root, "node_modules", NAME), { recursive: true }).sort();
  expect(files(gitHost)).toEqual(files(host));
  await expectMainJob(page, await hosts.esbuild(gitHost));
});

test("/worker-only runs as one file, and has the engine once", async ({ page }) => {
  const source = readFileSync(join(host, "main.js"), "utf8");
  writeFileSync(join(host, "lean.js"), source.replace(`"${NAME}"`, `"${NAME}/worker-only"`));
  await tool(host, "esbuild", "lean.js", "--bundle", "--minify", "--outfile=lean/main.js");
  const bundle = readFileSync(join(host, "lean/main.js"), "utf8");
  expect(bundle.split("The pattern has a backreference.").length - 1).toBe(1);
  await expectMainJob(page, await serve(host, "lean"));
});

test("importing it in Node is harmless, and the engine runs there", async () => {
  const { stdout, stderr } = await run(host, "node", "server.js");
  expect([JSON.parse(stdout).map(({ from }) => from), stderr]).toEqual([[0, 8], ""]);
});

test("a host's jsdom test can search and replace", async () => {
  const jsdom = pathToFileURL(createRequire(import.meta.url).resolve("jsdom")).href;
  const { stdout, stderr } = await run(host, "node", "jsdom.js", jsdom);
  expect(JSON.parse(stdout)).toEqual(["2 matches", "one", "1 two 1"]);
  expect(stderr.trim().split("\n")).toEqual([expect.stringContaining("no worker can start")]);
});

test("a host's Jest test can search and replace, in a jsdom with no TextEncoder", async () => {
  const root = join(scratch, "with-jest");
  await installInto(root, tarball, "jest@30", "jest-environment-jsdom@30");
  const jest = ["--experimental-vm-modules", "node_modules/jest/bin/jest.js", "--env=jsdom"];
  const { stderr } = await run(root, "node", ...jest, "--testMatch", "**/in-jest.js");
  expect(stderr).toContain("1 passed, 1 total");
});

test("it runs with the oldest peers that it allows", async ({ page }) => {
  const root = join(scratch, "oldest");
  const { peerDependencies } = JSON.parse(readFileSync(join(project, "package.json"), "utf8"));
  const oldest = Object.entries(peerDependencies).map(
    ([name, range]) => `${name}@${range.slice(1)}`,
  );
  await installInto(root, tarball, ...oldest);
  await expectMainJob(page, await hosts.esbuild(root));
});

test("the package exports its public names and no others", async () => {
  const print = `console.log(Object.keys(await import("${NAME}")).join(" "))`;
  const { stdout } = await run(host, "node", "--input-type=module", "-e", print);
  expect(stdout.trim()).toBe(
    "createSearchGroup findLines findMatches findNext findPrevious focusResults getSearchDetails " +
      "getSearchOptions getSearchResults getStatisticsView goToMatch openReplacePanel replaceAll replaceNext " +
      "searchSettled searchStatistics searchUpdate selectMatches setSearchOptions setStatisticsView toggleResults toggleStatistics " +
      "workerSearch workerSearchKeymap",
    "workerSearchKeymap",
  );
});

test("publint and arethetypeswrong find nothing", async () => {
  expect((await tool(scratch, "publint", "run", tarball, "--strict")).stdout).toContain("All good");
  await tool(scratch, "attw", tarball, "--profile", "esm-only", "--no-definitely-typed");
});

/** What a host's bundler makes of some of the exports, without what loads later. */
async function loadedWithPage(names) {
  writeFileSync(join(host, "weighed.js"), `export { ${names} } from "${NAME}";`);
  const { outputFiles, metafile } = await build({
    absWorkingDir: host,
    entryPoints: ["weighed.js"],
    outdir: "weighed",
    external: ["@codemirror/*", "@lezer/*"],
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const paths = new Set(["weighed/weighed.js"]);
  for (const path of paths)
    for (const { path: next, kind, external } of metafile.outputs[path].imports)
      if (kind === "import-statement" && !external) paths.add(next);
  return [...paths]
    .map((path) => outputFiles.find((file) => file.path.endsWith(path)).text)
    .join("");
}

test("a host that makes no group does not ship groups", async () => {
  const withGroups = await loadedWithPage("workerSearch, createSearchGroup");
  const without = await loadedWithPage("workerSearch");
  expect([withGroups, without].map((code) => code.includes("could not be opened"))).toEqual([
    true,
    false,
  ]);
  expect(gzipSync(withGroups).length - gzipSync(without).length).toBeGreaterThan(8000);
});
