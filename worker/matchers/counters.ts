import type { Probe } from "./matcher.js";

/** The probe that counts. */
export class Counters implements Probe {
  comparisons = 0;
  lookups = 0;
  alignments = 0;

  align(): void {
    this.alignments++;
  }
  compare(): void {
    this.comparisons++;
  }
  lookup(): void {
    this.lookups++;
  }
  use(): void {}
  hold(): void {}
}

/** What to pass for the probe of an uncounted searcher, which never calls it. */
export const NO_PROBE: Probe = new Counters();
