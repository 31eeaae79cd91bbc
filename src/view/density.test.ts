import { expect, test } from "vitest";
import { shapes } from "./density.js";

const widths = (counts) => shapes(Int32Array.from(counts)).map(({ width }) => width);

test("evenly spread matches fill half of the lane, and denser parts more", () => {
  expect(widths([300, 300, 300])).toEqual([5, 5, 5]);
  expect(widths([200, 400, 1000, 0])).toEqual([2, 4, 10, 0]);
});

test("a lone match is not lost beside a crowd", () => {
  expect(shapes(Int32Array.of(9000, 9000, 0, 0, 1, 0, 0))[4]).toEqual({ width: 6, opacity: 1 });
});
