// Finds a browser for the tests and the benchmark: a setting, then PATH, then an install.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

function fromSetting(name: string) {
  const path = process.env[name];
  if (path && !existsSync(path)) throw new Error(`${name} is ${path}, which does not exist.`);
  return path;
}

function onPath(...commands: string[]) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return commands.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function run(command: string) {
  console.error(`Getting a browser: ${command}`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync(command, { shell: true, stdio: ["ignore", 2, 2], env }).status === 0;
}

function fromDebian(command: string, packages = command) {
  if (!onPath("apt-get")) return undefined;
  const apt = process.getuid?.() === 0 ? "apt-get" : "sudo -n apt-get";
  const install = `${apt} install -y -qq --no-install-recommends ${packages} fonts-dejavu-core`;
  run(`${apt} update -qq && ${install}`);
  return onPath(command);
}

function fromPlaywright() {
  const path = chromium.executablePath();
  return existsSync(path) ? path : undefined;
}

function missing(browser: string, setting: string): never {
  throw new Error(`Could not find or install ${browser}. Set ${setting} to its executable.`);
}

export function findChromium(): string {
  return (
    fromSetting("CHROMIUM_PATH") ||
    onPath("chromium", "chromium-browser", "google-chrome", "google-chrome-stable") ||
    fromPlaywright() ||
    fromDebian("chromium", "chromium chromium-headless-shell") ||
    (run("npx playwright install chromium") && fromPlaywright()) ||
    missing("Chromium", "CHROMIUM_PATH")
  );
}

/**
 * For tests that open hundreds of windows. The headless shell is the same engine with no browser
 * around it, and opens one in a fifth of the time.
 */
export function findHeadlessChromium(): string {
  const browser = findChromium();
  const shell = onPath("chromium-headless-shell", "chrome-headless-shell");
  return fromSetting("CHROMIUM_PATH") || shell || browser;
}

export function findFirefox(): string {
  return (
    fromSetting("FIREFOX_PATH") ||
    onPath("firefox-esr", "firefox") ||
    fromDebian("firefox-esr") ||
    missing("Firefox", "FIREFOX_PATH")
  );
}

/** WebKitGTK's WebDriver server, and the X server that it needs because it cannot run headless. */
export function findWebKit(): { driver: string; xvfb: string } {
  const driver = onPath("WebKitWebDriver") ?? fromDebian("WebKitWebDriver", "webkit2gtk-driver");
  const xvfb = driver && (onPath("Xvfb") ?? fromDebian("Xvfb", "xvfb"));
  if (driver && xvfb) return { driver, xvfb };
  throw new Error(
    "Could not find or install WebKit. Its tests need Linux, with WebKitWebDriver and Xvfb on " +
      "PATH. On Debian or Ubuntu: sudo apt-get install webkit2gtk-driver xvfb",
  );
}

export const chromiumFlags = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
];
