const numbers = new Intl.NumberFormat("en-US");

export function formatNumber(value: number): string {
  return numbers.format(value);
}
