import { createRequire } from "node:module";
import { test as base, expect } from "@playwright/test";

/** An editor on a page, used as a person or a host would use it. */
export class Editor {
  constructor(page) {
    this.page = page;
    this.field = page.locator("[name=search][main-field]");
    this.replaceField = page.locator("[name=replace]");
    this.count = page.locator(".cm-search-count");
    this.marks = page.locator(".cm-searchMatch");
    this.selected = page.locator(".cm-searchMatch-selected");
    this.bar = page.locator(".cm-search-bar");
    this.stats = page.locator(".cm-search-stats");
  }

  /** `settings` are those of `mount` in the harness. */
  async mount(settings) {
    await this.page.evaluate((given) => void window.mount(given), settings);
  }

  async open() {
    await this.page.evaluate(() => window.view.focus());
    await this.page.keyboard.press("ControlOrMeta+f");
  }

  /** Makes an editor, opens the bar by key and types into it. */
  async search(doc, text, settings = {}) {
    await this.mount({ doc, ...settings });
    await this.open();
    await this.page.keyboard.type(text);
    return this.settled();
  }

  /** Playwright would insert a tab as text. */
  async type(text) {
    for (const part of text.split(/(\t)/))
      await (part === "\t" ? this.page.keyboard.press("Tab") : this.page.keyboard.type(part));
  }

  button(name) {
    return this.page.locator(`.cm-editor button[name=${name}]`);
  }

  /** Sets a control in the options menu. */
  async choose(name, value = true) {
    await this.button("options").click();
    const control = this.page.locator(`.cm-search-menu [name=${name}]`);
    await (typeof value === "boolean" ? control.setChecked(value) : control.selectOption(value));
    await this.page.keyboard.press("Escape");
  }

  settled() {
    return this.page.evaluate(() => window.ours.searchSettled(window.view));
  }

  async text() {
    await this.settled();
    return this.page.evaluate(() => window.view.state.doc.toString());
  }

  async selection() {
    await this.settled();
    return this.page.evaluate(() => {
      const { from, to } = window.view.state.selection.main;
      return [from, to];
    });
  }

  async ranges() {
    const matches = await this.page.evaluate(() => window.ours.findMatches(window.view));
    return matches.map(({ from, to }) => [from, to]);
  }
}

export async function expectAccessible(page) {
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve("axe-core/axe.min.js") });
  // The colours of the document and its gutter are the host's choice.
  const { violations } = await page.evaluate(() =>
    window.axe.run({ exclude: [".cm-gutters", ".cm-line"] }),
  );
  expect(violations.map(({ id, nodes }) => [id, nodes.map((node) => node.html)])).toEqual([]);
}

export const test = base.extend({
  /** Whatever the page throws or logs as an error fails the test, unless the test takes it out. */
  problems: [
    async ({ page }, use) => {
      const problems = [];
      page.on("pageerror", (error) => problems.push(error.message));
      page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
      await use(problems);
      expect(problems).toEqual([]);
    },
    { auto: true },
  ],
  editor: async ({ page }, use) => {
    await page.goto("/e2e/harness/");
    await use(new Editor(page));
  },
  demo: async ({ page }, use) => {
    await page.goto("/");
    await use(new Editor(page));
  },
});

export { expect };
