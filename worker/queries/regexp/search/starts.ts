// How the places are found from which the anchored automaton is tried.
import type { Sieve } from "../../../kernels/regexp/kernels.js";
import type { Phrase } from "../../../protocol/index.js";
import { leadOffset } from "../../../text/wtf8.js";
import type { Automata } from "../automaton/automata.js";
import { chooseSieve, describeSieve } from "../prefilter/probes.js";
import type { Loops } from "./loops.js";
import type { Piece } from "./pieces.js";

const SAMPLES = 32;
const SAMPLE_BYTES = 192;
/** What a code counts for that the samples lack. */
const UNSEEN = 0.1;
/** A pass takes about as long for a code as this many read by tries that fail. */
const WASTE_PER_CODE = 0.4;
/** Enough for an odd passage not to decide. */
const WASTE_ALLOWED = 100_000;

/** Roughly what share of the text each code makes up. Never quite zero. */
function sampleShares({ alphabet }: Automata, pieces: readonly Piece[]): Float32Array {
  const counts = new Float32Array(256).fill(UNSEEN);
  // Few of the codes past ASCII are ever in use.
  let total = 128 * UNSEEN;
  for (let sample = 0; sample < SAMPLES; sample++) {
    const place = (sample / SAMPLES) * (pieces.length - 1);
    const { source } = pieces[Math.floor(place)];
    const from = leadOffset(source, Math.floor((place % 1) * source.length));
    const codes = alphabet.encode(source.subarray(from), SAMPLE_BYTES);
    for (const code of codes) counts[code]++;
    total += codes.length;
  }
  return counts.map((count) => count / total);
}

/** `codes` is how many outside ASCII the sieve knows of. */
const chosen = new WeakMap<Automata, { sieve: Sieve; codes: number; shares: Float32Array }>();

/**
 * A sieve is several times as fast as a pass, but tries may fail, and even read the
 * same text again and again. So it is given up once they have cost too much, which keeps the search linear.
 */
export class StartFinder {
  private budget = WASTE_ALLOWED;
  private gaveUp = false;

  constructor(
    private readonly automata: Automata,
    private readonly loops: () => Loops,
  ) {}

  get usesSieve(): boolean {
    this.gaveUp ||= this.loops().waste > this.budget;
    return this.loops().runtime === "WebAssembly" && !this.gaveUp;
  }

  get reason(): Phrase {
    const sieve = chosen.get(this.automata)?.sieve;
    const sought = sieve?.probes.length ? describeSieve(sieve, this.automata.alphabet) : null;
    const pass: Phrase = [
      "one automaton reads all of the text backwards to find where matches start",
    ];
    if (this.loops().runtime === "TypeScript") return ["In TypeScript, $.", pass];
    if (this.gaveUp && !sought) return ["With nothing to look for first, $.", pass];
    if (!sought) return ["A match can start anywhere, so it looks for nothing first."];
    return this.gaveUp
      ? ["It first looked for $1, but that is too common. So $2.", sought, pass]
      : ["It looks first for $ in 64 places at once, and runs only there.", sought];
  }

  /** For a piece that has been loaded, so that its classes are known. */
  sieveFor(piece: Piece, all: readonly Piece[]): Sieve {
    const { automata } = this;
    this.budget += WASTE_PER_CODE * piece.length;
    const known = chosen.get(automata);
    const shares = known?.shares ?? sampleShares(automata, all);
    const { length: codes } = automata.alphabet.examples;
    if (known?.codes === codes) return known.sieve;
    const sieve = chooseSieve(automata, shares);
    chosen.set(automata, { sieve, codes, shares });
    return sieve;
  }
}
