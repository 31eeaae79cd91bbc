// Builds and serves the page, and lets a section call the page's functions in Chromium.
import { join } from "node:path";
import { chromium, type Browser, type Page } from "@playwright/test";
import { build, preview, type Plugin, type PreviewServer } from "vite";
import { chromiumFlags, findChromium } from "../scripts/browsers.js";
import type { PageApi } from "./page/main.js";
import { bytesOf, isTextName } from "./texts/catalog.js";

type Call = <Name extends keyof PageApi>(
  name: Name,
  ...args: Parameters<PageApi[Name]>
) => Promise<Awaited<ReturnType<PageApi[Name]>>>;

export interface Tab {
  page: Page;
  call: Call;
}

/** The page fetches its texts: as an argument, a large one would take seconds to cross. */
const serveTexts: Plugin = {
  name: "serve-texts",
  configurePreviewServer(server) {
    server.middlewares.use("/texts", (request, response) => {
      const [, name, size] = (request.url ?? "").split("/");
      if (isTextName(name)) response.end(bytesOf({ name, megabytes: Number(size) }));
      else response.writeHead(404).end();
    });
  },
};

export class Lab {
  private constructor(
    private readonly server: PreviewServer,
    readonly browser: Browser,
  ) {}

  static async open(): Promise<Lab> {
    const configFile = join(import.meta.dirname, "vite.config.ts");
    await build({ configFile });
    const browser = await chromium.launch({
      executablePath: findChromium(),
      args: [
        ...chromiumFlags,
        "--enable-blink-features=ForceEagerMeasureMemory",
        "--js-flags=--expose-gc",
      ],
    });
    return new Lab(await preview({ configFile, plugins: [serveTexts] }), browser);
  }

  /** Each use gets a fresh page, so that one text's garbage is not charged to the next. */
  async inTab<Result>(use: (tab: Tab) => Promise<Result>): Promise<Result> {
    const page = await this.browser.newPage();
    page.on("pageerror", (error) => console.error("In the page:", error));
    const call = (name: string, ...args: unknown[]) =>
      page.evaluate((sent) => Reflect.get(window.bench, sent.name)(...sent.args), { name, args });
    try {
      await page.goto(this.server.resolvedUrls?.local[0] ?? "");
      return await use({ page, call });
    } finally {
      await page.close();
    }
  }

  /** One call, in a page of its own. */
  readonly call: Call = (name, ...args) => this.inTab((tab) => tab.call(name, ...args));

  async close(): Promise<void> {
    await this.browser.close();
    await this.server.close();
  }
}
