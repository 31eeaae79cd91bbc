import { formatNumber } from "../../state/format.js";

/** Three significant digits, and none that only look exact. */
export function formatRough(value: number): string {
  return formatNumber(value, 3);
}

export function formatBytes(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 999_500 ? `${formatRough(bytes / 1e3)} kB` : `${formatRough(bytes / 1e6)} MB`;
}

export function formatMilliseconds(ms: number): string {
  if (ms < 0.001) return `${Math.round(ms * 1e6)} ns`;
  if (ms < 1) return `${formatRough(ms * 1e3)} µs`;
  return ms < 1000 ? `${formatRough(ms)} ms` : `${formatRough(ms / 1e3)} s`;
}

/** A share from 0 to 1, as a percentage. Anything under 1 is at most 99%. */
export function formatShare(share: number): string {
  const percent = share < 1 ? Math.min(100 * share, 99) : 100;
  return `${formatNumber(percent, 2)}%`;
}
