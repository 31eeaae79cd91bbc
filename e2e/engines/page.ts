import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { Driver } from "./driver.js";

/** Tries until `attempt` no longer throws. */
export async function eventually(attempt) {
  const deadline = Date.now() + 60_000;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

/** What a person does on a page and sees there, in any engine. */
export class Page {
  private visits = 0;

  constructor(
    private readonly driver: Driver,
    private readonly root: string,
  ) {}

  async visit(path) {
    const url = `${this.root}${path}?visit=${++this.visits}`;
    await this.driver.visit(url);
    // WebKit's driver can answer before the page has loaded.
    const loaded = () => document.readyState === "complete" && location.href;
    await eventually(async () => assert.equal(await this.driver.evaluate(loaded), url));
  }

  /** Makes an editor in the harness, and opens its bar by key. */
  async open(doc, config = {}) {
    await this.driver.evaluate((settings) => window.mount(settings).focus(), { doc, config });
    await this.shortcut("f");
  }

  async search(doc, text, config = {}) {
    await this.visit("e2e/harness/");
    await this.open(doc, config);
    await this.type(text);
  }

  async type(text) {
    for (const key of text) await this.driver.press(key);
  }

  shortcut(letter) {
    return this.driver.press(process.platform === "darwin" ? "Meta" : "Control", letter);
  }

  async click(selector) {
    await this.expectText(selector, /^/);
    await this.driver.click(selector);
  }

  /** The texts of all the elements that match and are laid out. */
  texts(selector) {
    return this.driver.evaluate(
      (wanted) =>
        [...document.querySelectorAll(wanted)]
          .filter((element) => element.getClientRects().length > 0)
          .map((element) => element.textContent),
      selector,
    );
  }

  expectTexts(selector, expected) {
    return eventually(async () => assert.deepEqual(await this.texts(selector), expected));
  }

  expectText(selector, pattern) {
    return eventually(async () => assert.match((await this.texts(selector))[0], pattern, selector));
  }

  expectCount(text) {
    return this.expectTexts(".cm-search-count", [text]);
  }
}
