interface Disease {
  code: string;
  genes: string[];
}

export interface Screening {
  minLength: number;
  dna: string;
  /** The lines that hold its letters, counted from 1. */
  dnaLines: { first: number; last: number };
  diseases: Disease[];
}

class InputError extends Error {
  constructor(line: number, cause: string) {
    super(`Line ${line}: ${cause}.`);
  }
}

interface Line {
  number: number;
  fields: string[];
}

const quoted = (text: string) => `"${text.length > 20 ? `${text.slice(0, 20)}…` : text}"`;

function count(text: string | undefined, { number }: Line, what: string, least: number): number {
  if (text !== undefined && /^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  const found = text === undefined ? "but it is missing" : `not ${quoted(text)}`;
  throw new InputError(number, `${what} must be a whole number from ${least} up, ${found}`);
}

function letters(text: string, { number }: Line, what: string): string {
  const stray = /[^ACGTacgt]/u.exec(text);
  if (!stray) return text.toUpperCase();
  throw new InputError(
    number,
    `${what} has ${quoted(stray[0])} as letter ${stray.index + 1}, but only A, C, G and T are allowed`,
  );
}

function only({ number, fields }: Line, what: string): string {
  if (fields.length === 1) return fields[0];
  throw new InputError(
    number,
    `${what} must stand alone on its line, but ${quoted(fields[1])} follows it`,
  );
}

function disease(line: Line): Disease {
  const [code, size, ...genes] = line.fields;
  const expected = count(size, line, `the number of genes of ${quoted(code)}`, 1);
  if (genes.length !== expected) {
    throw new InputError(
      line.number,
      `the number of genes of ${quoted(code)} is ${expected}, but the line has ${genes.length}`,
    );
  }
  return { code, genes: genes.map((gene, index) => letters(gene, line, `gene ${index + 1}`)) };
}

const isHeader = (line: Line | undefined) => line?.fields[0].startsWith(">") ?? false;

/** The DNA goes on up to a line with a count: that of the diseases, or of a disease's genes. */
const hasCount = ({ fields }: Line) => fields.slice(0, 2).some((field) => /^[-+]?\d/.test(field));

function dnaLetters(line: Line): string {
  if (isHeader(line))
    throw new InputError(line.number, "a second header begins here, but only one DNA is screened");
  return letters(only(line, "the DNA"), line, "the DNA");
}

/** Reads the minimum length, the DNA, the number of diseases, and a line for each of those. */
export function parseScreening(text: string): Screening {
  // `\s` takes in the byte-order mark.
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, index): Line => ({ number: index + 1, fields: line.match(/\S+/g) ?? [] }))
    .filter(({ fields }) => fields.length > 0);
  let taken = 0;
  const take = (what: string) => {
    if (taken < lines.length) return lines[taken++];
    throw new InputError((lines.at(-1)?.number ?? 0) + 1, `the input ends before ${what}`);
  };
  const number = (what: string, least: number) => {
    const line = take(what);
    return count(only(line, what), line, what, least);
  };
  if (isHeader(lines.at(0)))
    throw new InputError(lines[0].number, "the minimum length must come before the DNA's header");
  const minLength = number("the minimum length", 1);
  if (isHeader(lines.at(taken))) taken++;
  const first = take("the DNA");
  let dna = dnaLetters(first);
  while (taken < lines.length && (isHeader(lines[taken]) || !hasCount(lines[taken])))
    dna += dnaLetters(lines[taken++]);
  const dnaLines = { first: first.number, last: lines[taken - 1].number };
  const total = number("the number of diseases", 0);
  const diseases: Disease[] = [];
  while (diseases.length < total)
    diseases.push(disease(take(`disease ${diseases.length + 1} of ${total}`)));
  if (taken < lines.length)
    throw new InputError(
      lines[taken].number,
      `the number of diseases is ${total}, but there are more`,
    );
  return { minLength, dna, dnaLines, diseases };
}
