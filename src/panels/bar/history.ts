const MAX_ENTRIES = 50;

/** What has been searched for in one editor, oldest first. */
export class History {
  private entries: string[] = [];
  /** How many steps back the field shows. At 0 it has what the user typed. */
  private depth = 0;
  private draft = "";

  get browsing(): boolean {
    return this.depth > 0;
  }

  add(text: string): void {
    if (text)
      this.entries = [...this.entries.filter((entry) => entry !== text), text].slice(-MAX_ENTRIES);
    this.depth = 0;
  }

  stopBrowsing(): void {
    this.depth = 0;
  }

  /** The text one step back (1) or forward (-1) from `shown`, or null at either end. */
  move(steps: 1 | -1, shown: string): string | null {
    if (this.depth === 0) this.draft = shown;
    const texts = [this.draft, ...this.entries.filter((entry) => entry !== this.draft).reverse()];
    const text = texts[this.depth + steps] ?? null;
    if (text !== null) this.depth += steps;
    return text;
  }
}
