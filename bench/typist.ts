// Presses real keys, at a person's pace.
import { setTimeout as pause } from "node:timers/promises";
import type { CDPSession, Page } from "@playwright/test";
import { seeded } from "../src/demo/samples/generate.js";

/** From 95 to 145 ms: a spread of three frames, so that keys fall at every phase of one. */
const LEAST_GAP_MS = 95;
const JITTER_MS = 50;
/**
 * Chromium holds messages back until the frame after any key event. A key let go at once, as no
 * finger does, would cost every worker's reply a second frame.
 */
const HOLD_MS = 70;

export class Typist {
  private readonly random = seeded(20260101);
  private devTools: CDPSession | undefined;

  constructor(
    private readonly page: Page,
    /** Added to every gap. */
    private readonly hesitationMs = 0,
  ) {}

  /** It ends one gap after the last key. A key waits until the page has taken the one before. */
  async press(keys: Iterable<string>): Promise<void> {
    for (const key of keys) {
      const gap = pause(LEAST_GAP_MS + this.hesitationMs + this.random(JITTER_MS + 1));
      await Promise.all([this.send("down", key), pause(HOLD_MS)]);
      await this.send("up", key);
      await gap;
    }
  }

  /** The fingers come down one after another. */
  async chord(chord: string): Promise<void> {
    const keys = chord.split("+");
    for (const key of keys) await Promise.all([this.page.keyboard.down(key), pause(HOLD_MS)]);
    for (const key of keys.reverse()) await this.page.keyboard.up(key);
  }

  async clearField(): Promise<void> {
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.press(["Backspace"]);
  }

  /** Playwright's keyboard has only the keys of an American one. */
  private async send(way: "down" | "up", key: string): Promise<void> {
    if (key.charCodeAt(0) < 0x80) return this.page.keyboard[way](key);
    this.devTools ??= await this.page.context().newCDPSession(this.page);
    const event =
      way === "down" ? ({ type: "keyDown", text: key } as const) : ({ type: "keyUp" } as const);
    await this.devTools.send("Input.dispatchKeyEvent", { ...event, key });
  }
}
