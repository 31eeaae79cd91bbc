import { expect, test } from "vitest";
import { screen } from "./screen.js";

const EXAMPLE = `3
AAAATTTTCGTTAAATTTGAACATAGGGATA
4
ABCDE 3 AAA AAT AAAG
XY1WZ2AB 1 TTTTTTGGGG
H1N1 4 ACTG AACCGGTT AATAAT AAAAAAAGA
HUEBR 1 CATAGGGATT`;

const summary = (input) =>
  screen(input).diseases.map(
    ({ code, score, genes }) => `${code}->${score}% ${genes.map(({ covered }) => covered)}`,
  );

test.each([
  ["as it is", EXAMPLE],
  ["with CRLF and a byte-order mark", `\ufeff${EXAMPLE.replaceAll("\n", "\r\n")}\r\n`],
  ["wrapped", EXAMPLE.replace(/^[ACGT]+$/m, (dna) => dna.replace(/.{7}/g, "$&\n"))],
  ["under a header", EXAMPLE.replace("\n", "\n>patient 12 ACGT\n")],
  ["in lower case", EXAMPLE.replace(/\b[ACGT]+\b/g, (letters) => letters.toLowerCase())],
  [
    "with blank lines and extra spaces",
    `\n ${EXAMPLE.replaceAll(" ", " \t ").replaceAll("\n", "  \n\n ")}`,
  ],
])("the example comes out %s", (_, input) => {
  expect(summary(input)).toEqual([
    "XY1WZ2AB->100% 10",
    "HUEBR->100% 9",
    "ABCDE->67% 3,3,3",
    "H1N1->25% 0,6,6,7",
  ]);
});

test.each([
  ["", "Line 1: the input ends before the minimum length."],
  ["0\nA\n0", 'Line 1: the minimum length must be a whole number from 1 up, not "0".'],
  ["3\n\nACXT\n0", 'Line 3: the DNA has "X" as letter 3, but only A, C, G and T are allowed.'],
  ["3\nAC GT\n0", 'Line 2: the DNA must stand alone on its line, but "GT" follows it.'],
  ["3\n>a\nACGT\nAXGT\n0", 'Line 4: the DNA has "X" as letter 2'],
  ["3\n>a\nACGT\n>b 2\nACGT\n0", "Line 4: a second header begins here"],
  [">a\nACGT", "Line 1: the minimum length must come before the DNA's header."],
  ["3\n>a", "Line 3: the input ends before the DNA."],
  ["3\nACGT\nA 1 ACG", "Line 3: the number of diseases must stand alone on its line"],
  ["3\nACGT\n2\nA 1 ACG", "Line 5: the input ends before disease 2 of 2."],
  [
    "3\nACGT\n1\nA",
    'Line 4: the number of genes of "A" must be a whole number from 1 up, but it is missing.',
  ],
  ["3\nACGT\n1\nA 2 ACG", 'Line 4: the number of genes of "A" is 2, but the line has 1.'],
  [
    "3\nACGT\n1\nA 1 AUG",
    'Line 4: gene 1 has "U" as letter 2, but only A, C, G and T are allowed.',
  ],
  ["3\nACGT\n0\nA 1 ACG", "Line 4: the number of diseases is 0, but there are more."],
])("%j is refused with its line and cause", (input, message) => {
  expect(() => screen(input)).toThrow(message);
});

test("the DNA's lines leave out its header and the blank lines around it", () => {
  expect(screen("3\n>a\n\nACGT\n\nAC\n\n0").dnaLines).toEqual({ first: 4, last: 6 });
});
