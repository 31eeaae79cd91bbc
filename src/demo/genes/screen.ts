import { coverage } from "codemirror-worker-search/engine";
import { parseScreening, type Screening } from "./input.js";

export interface Report {
  minLength: number;
  dnaLines: Screening["dnaLines"];
  /** Highest score first, and equal scores in the order of the input. */
  diseases: {
    code: string;
    score: number;
    genes: { letters: string; covered: number; present: boolean }[];
  }[];
}

/** A gene is present when at least 90% of it is covered; a score is the share of genes present. */
export function screen(input: string): Report {
  const { minLength, dna, dnaLines, diseases } = parseScreening(input);
  const scored = diseases.map(({ code, genes }) => {
    const results = genes.map((letters) => {
      const { covered } = coverage(dna, letters, minLength);
      return { letters, covered, present: 10 * covered >= 9 * letters.length };
    });
    const score = Math.round(
      (100 * results.filter(({ present }) => present).length) / genes.length,
    );
    return { code, score, genes: results };
  });
  return { minLength, dnaLines, diseases: scored.sort((a, b) => b.score - a.score) };
}
