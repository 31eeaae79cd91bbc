// A seeded person, with real keys. What they expect is worked out here from what they did, with the
// browser's RegExp and whole lines, and is never read from the product.
import { seeded } from "../../src/demo/samples/generate.js";
import { expect, test } from "../support/fixtures.js";
import { filesOf, mountHost } from "../support/host-kinds.js";

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 1);
const ACTIONS = 70;

const WORDS = ["cat", "dog", "hen", "zebra", "catdog"];
const QUERIES = [...WORDS, "cat", "dog", "zebu", "cax", "at", ""];
const PATTERNS = ["^", "$", "c.t", "d\\w+", "hen|cat", "ze(", "q+"];
const REPLACEMENTS = ["cat", "hen", "dog cat", "zebra", "", "x"];

class Person {
  find = "";
  replace = "";
  regexp = false;
  /** The file and the lines that are searched, or null for everything. */
  scope = null;
  /** The texts before each replacement that undo in the bar must take back. */
  undoable = [];
  log = [];

  constructor(editor, kind, seed) {
    Object.assign(this, { editor, kind, page: editor.page, below: seeded(seed) });
    this.files = Array.from({ length: kind === "tabs" ? 3 : 1 }, () => this.text(6));
  }

  pick(list) {
    return list[this.below(list.length)];
  }

  text(lines) {
    const line = () => `${this.pick(WORDS)} ${this.pick(WORDS)}\n`;
    return Array.from({ length: lines }, line).join("");
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  shown() {
    return this.page.evaluate(() => window.shown);
  }

  /** Null if the field is empty or the pattern is invalid. */
  matches() {
    if (this.find === "" || (this.regexp && this.find.includes("("))) return null;
    const source = this.regexp ? this.find : this.find.replace(/\W/g, "\\$&");
    return this.files.flatMap((text, file) =>
      [...text.matchAll(new RegExp(source, "gm"))].flatMap(({ 0: found, index: from }) => {
        const line = text.slice(0, from).split("\n").length - 1;
        const { scope } = this;
        const isIn = !scope || (scope.file === file && line >= scope.from && line < scope.to);
        return isIn ? { file, from, to: from + found.length } : [];
      }),
    );
  }

  expectReplaced(matches) {
    const before = [...this.files];
    for (const { file, from, to } of matches.toReversed())
      this.files[file] =
        this.files[file].slice(0, from) + this.replace + this.files[file].slice(to);
    if (matches.some(({ from, to }) => from < to || this.replace !== ""))
      this.undoable.push(before);
  }

  /** Called whenever the selection is where the person has chosen to have it. */
  async notePlace() {
    this.place = await this.editor.selection();
  }

  async check() {
    const { editor } = this;
    expect(await filesOf(this.page)).toEqual(this.files);
    await expect(editor.field).toHaveValue(this.find);
    await expect(editor.replaceField).toHaveValue(this.replace);
    await expect(editor.button("re")).toHaveAttribute("aria-pressed", String(this.regexp));
    await expect(editor.button("within")).toHaveAttribute("aria-pressed", String(!!this.scope));
    const count = this.matches()?.length;
    const total = count ? `^(?:\\d+ of ${count}|${count} match(?:es)?)$` : "^No results$";
    await expect(editor.count).toHaveText(count === undefined ? "" : new RegExp(total));
  }

  async retype(field, text) {
    await field.click();
    if ((await field.inputValue()) === "" && text === "") return;
    await this.press("ControlOrMeta+a");
    await (text
      ? this.page.keyboard.type(text, { delay: this.pick([0, 0, 25]) })
      : this.press("Delete"));
    this.undoable = [];
  }

  async openBar() {
    const [from, to] = await this.editor.selection();
    const selected = this.files[await this.shown()].slice(from, to);
    await this.page.evaluate(() => window.view.focus());
    if (/^\w+$/.test(selected)) this.find = selected;
    else if (selected) await this.press("ArrowLeft");
    await this.press("ControlOrMeta+f");
    await this.notePlace();
  }

  async search() {
    this.find = this.pick(this.regexp ? PATTERNS : QUERIES);
    await this.retype(this.editor.field, this.find);
    const shown = await this.shown();
    if (!this.matches()?.some(({ file }) => file === shown))
      expect(await this.editor.selection()).toEqual(this.place);
  }

  async typeReplacement() {
    await this.retype(this.editor.replaceField, (this.replace = this.pick(REPLACEMENTS)));
  }

  async toggleRegExp() {
    await this.editor.field.click();
    await this.press("Alt+r");
    this.regexp = !this.regexp;
  }

  async step() {
    await this.editor.field.click();
    for (let left = this.below(6); left >= 0; left--)
      await this.press(this.pick(["Enter", "Enter", "Shift+Enter", "F3"]));
    if (this.matches()?.length) await this.notePlace();
  }

  async scopeLines() {
    if (this.scope) {
      await this.editor.button("within").click();
      return void (this.scope = null);
    }
    const from = this.below(4);
    const to = from + 1 + this.below(2);
    await this.page.evaluate(() => window.view.focus());
    await this.press("ControlOrMeta+Home");
    for (let line = 0; line < to; line++)
      await this.press(line < from ? "ArrowDown" : "Shift+ArrowDown");
    await this.editor.button("within").click();
    this.scope = { file: await this.shown(), from, to };
    await this.notePlace();
  }

  async replaceOne() {
    const [[from, to], file] = [await this.editor.selection(), await this.shown()];
    const matches = this.matches() ?? [];
    await this.editor.replaceField.click();
    await this.press("Enter");
    this.expectReplaced(
      matches.filter((one) => one.file === file && one.from === from && one.to === to),
    );
    if (matches.length > 0) await this.notePlace();
  }

  async replaceAll() {
    const matches = this.matches() ?? [];
    if (matches.length > 60) return;
    const way = this.pick(["key", "key", "click", "dblclick"]);
    if (way === "key") {
      await this.editor.replaceField.click();
      await this.press("ControlOrMeta+Alt+Enter");
    } else await this.editor.button("replaceAll")[way]();
    const [before, shown] = [this.undoable.length, await this.shown()];
    this.expectReplaced(matches);
    if (this.undoable.length > before && matches.some(({ file }) => file === shown))
      await this.notePlace();
  }

  /** With no pause for an answer. */
  async hurry() {
    this.find = this.pick(WORDS);
    await this.retype(this.editor.field, this.find);
    await this.press("Enter");
    await this.press("Tab");
    await this.page.keyboard.type((this.replace = this.pick(WORDS)));
    await this.press("ControlOrMeta+Alt+Enter");
    const matches = this.matches();
    this.expectReplaced(matches);
    if (matches.length > 0) await this.notePlace();
  }

  async undo() {
    if (this.undoable.length === 0) return;
    await this.editor.replaceField.click();
    do {
      await this.press("ControlOrMeta+z");
      this.files = this.undoable.pop();
    } while (this.undoable.length > 0 && this.below(2));
    await this.typeInText("");
  }

  async typeInText(text = "cat") {
    await filesOf(this.page);
    const [line, file] = [this.below(5), await this.shown()];
    await this.page.evaluate(() => window.view.focus());
    await this.press("ControlOrMeta+Home");
    for (let moves = 0; moves < line; moves++) await this.press("ArrowDown");
    // With `insertText` no completions open.
    if (text) await this.page.keyboard.insertText(text);
    const lines = this.files[file].split("\n");
    this.files[file] = lines.with(line, text + lines[line]).join("\n");
    if (text) this.undoable = [];
    await this.notePlace();
  }

  async reopen() {
    await this.editor.field.click();
    await this.press("Escape");
    [this.scope, this.undoable] = [null, []];
    await this.openBar();
  }

  /** What only this kind of host does. */
  async hostAction() {
    if (this.kind === "tabs") {
      const [file, shown] = [this.below(3), await this.shown()];
      if (file === shown) return;
      await this.page.getByRole("button", { name: `File ${file + 1}` }).click();
      this.scope = null;
      await filesOf(this.page);
      if (await this.editor.bar.isVisible()) await this.notePlace();
      else await this.openBar();
    } else if (this.kind === "wrapper") {
      const isAppended = this.below(3) > 0;
      this.files[0] = isAppended
        ? this.files[0] + this.text(1)
        : `${this.log.length} ${this.text(6)}${this.log.length}\n`;
      await this.page.evaluate((value) => window.setValue(value), this.files[0]);
      if (!isAppended && this.scope) this.scope.to = 0;
      this.undoable = [];
      await this.typeInText("");
    }
  }
}

// prettier-ignore
const HABITS = [
  "search", "search", "search", "typeReplacement", "toggleRegExp", "step", "step", "scopeLines", "replaceOne",
  "replaceAll", "replaceAll", "hurry", "undo", "undo", "typeInText", "reopen", "hostAction", "hostAction",
];

for (const kind of ["plain", "wrapper", "tabs", "vscode"])
  for (let seed = SEED; seed < SEED + RUNS; seed++)
    test(`the bar does what it shows, for a person in a ${kind} host with seed ${seed}`, async ({
      editor,
    }) => {
      const person = new Person(editor, kind, 4 * seed + kind.length);
      await mountHost(editor.page, kind, person.files);
      await person.openBar();
      for (let done = 0; done < ACTIONS; done++) {
        const action = person.pick(HABITS);
        try {
          await person[action]();
          person.log.push(`${action}(${person.find}/${person.replace})`);
          await person.check();
        } catch (error) {
          error.message += `\nIn ${action}, after ${person.log.slice(-8).join(" ")}`;
          throw error;
        }
      }
    });
