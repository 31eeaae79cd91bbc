/** Far enough apart to tell, and of a middle lightness that shows on light and on dark. */
export const COLOURS = [
  "#e08a00",
  "#2f81f7",
  "#2da44e",
  "#e5484d",
  "#a371f7",
  "#12a5b0",
  "#e85aad",
  "#8f9a1b",
  "#8b949e",
];

/** The colour of the nth line in a chart, or of the nth term. */
export function seriesColour(index: number): string {
  return COLOURS[index % COLOURS.length];
}
