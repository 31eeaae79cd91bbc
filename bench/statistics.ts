export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);

/** The value that `share` of the others lie below. */
export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * values.length)];
}

export const median = (values: number[]) => quantile(values, 0.5);

export const geometricMean = (values: number[]) =>
  Math.exp(sum(values.map(Math.log)) / values.length);
