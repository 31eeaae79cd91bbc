// How the counts of a histogram become the marks beside the scrollbar.
import type { Histogram } from "../../worker/protocol/index.js";
import { COLOURS } from "./theme.js";

export const LANE_WIDTH = 10;
const LEAST_WIDTH = 2;
/** A mark with few others within this many buckets must catch the eye on its own. */
const LONE_REACH = 3;
const LONE_WIDTH = 6;

/** A mark is as wide as its part of the text is dense. In a crowd it is paler, so that the selected one stands out. */
export function shapes(counts: Int32Array): { width: number; opacity: number }[] {
  const mean = counts.reduce((sum, count) => sum + count, 0) / counts.length;
  // Evenly spread matches fill half of the lane, however many they are.
  const full = Math.max(...counts, 2 * mean);
  return Array.from(counts, (count, bucket) => {
    if (count === 0) return { width: 0, opacity: 0 };
    const around = counts.subarray(Math.max(bucket - LONE_REACH, 0), bucket + LONE_REACH + 1);
    const isLone = around.filter(Boolean).length <= around.length / 2;
    const share = count / full;
    return {
      width: Math.max(share * LANE_WIDTH, isLone ? LONE_WIDTH : LEAST_WIDTH),
      opacity: isLone ? 1 : 0.45 + 0.55 * share ** 2,
    };
  });
}

/** One row of pixels a bucket. */
export function drawDensity(
  context: CanvasRenderingContext2D,
  { counts, colours }: Histogram,
  plain: string,
): void {
  shapes(counts).forEach(({ width: wanted, opacity }, bucket) => {
    if (wanted === 0) return;
    context.globalAlpha = opacity;
    const terms = COLOURS.filter((_, index) => colours[bucket] & (1 << index));
    // The terms that are there share the width.
    const fills = terms.length > 0 ? terms : [plain];
    const width = Math.max(wanted, fills.length) / fills.length;
    fills.forEach((colour, index) => {
      context.fillStyle = colour;
      context.fillRect(index * width, bucket, width, 1);
    });
  });
}
