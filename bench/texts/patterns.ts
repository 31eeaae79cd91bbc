// Regular expressions of the kinds that people type. They ignore case unless they say otherwise.

export interface TypedPattern {
  kind: string;
  search: string;
  caseSensitive?: boolean;
}

/** Every match of these has some text that is rare in code. */
const withLiteral: TypedPattern[] = [
  { kind: "Address", search: String.raw`https?://[^\s"')]+` },
  { kind: "Address", search: String.raw`[\w.+-]+@[\w-]+\.[\w.]+` },
  { kind: "Identifier", search: String.raw`\bget[A-Z]\w*\(`, caseSensitive: true },
  { kind: "Word ending", search: String.raw`\w+Error\b` },
  { kind: "Word ending", search: String.raw`\b\w+tion\b` },
  { kind: "Alternatives", search: "TODO|FIXME|XXX", caseSensitive: true },
  { kind: "Alternatives", search: String.raw`\b(?:error|warning|fatal)\b` },
  { kind: "Anchored line", search: String.raw`^import .* from .*$` },
  { kind: "Anchored line", search: String.raw`^.*deprecated.*$` },
  { kind: "Two words", search: String.raw`throw.*invalid` },
  { kind: "Across lines", search: String.raw`/\*[\s\S]*?\*/` },
  { kind: "Across lines", search: String.raw`catch\s*\([^)]*\)\s*\{` },
];

const withoutLiteral: TypedPattern[] = [
  { kind: "Date", search: String.raw`\d{4}-\d\d-\d\d` },
  { kind: "Time", search: String.raw`\b\d{1,2}:\d\d\b` },
  { kind: "Address", search: String.raw`\b\d{1,3}(?:\.\d{1,3}){3}\b` },
  { kind: "Hash", search: String.raw`\b[0-9a-f]{32,40}\b` },
  { kind: "Number", search: String.raw`\d+` },
  { kind: "Identifier", search: String.raw`\b[A-Z][A-Z0-9_]{3,}\b`, caseSensitive: true },
  { kind: "Identifier", search: String.raw`\b[a-z]+(?:[A-Z][a-z]+){2,}`, caseSensitive: true },
  { kind: "Word", search: String.raw`\w+` },
  { kind: "Word", search: String.raw`\b\p{L}{15,}` },
  { kind: "Word ending", search: String.raw`\b\w+(?:ed|es|er)\b` },
  {
    kind: "Alternatives",
    search: String.raw`\b(?:if|else|for|while|do|in|of|new|let|var|try|case)\b`,
  },
  { kind: "Anchored line", search: String.raw`[ \t]+$` },
  { kind: "Anchored line", search: "^.{120,}$" },
  { kind: "Quoted string", search: String.raw`"(?:[^"\\\n]|\\.)*"` },
  { kind: "Quoted string", search: "'[^']*'" },
];

export const typedPatterns = [...withLiteral, ...withoutLiteral];

/** From those that a rare literal starts, where the browser is at its best, to those that it must try everywhere. */
export const lookaroundPatterns: TypedPattern[] = [
  { kind: "Not before", search: String.raw`console\.(?!log)\w+` },
  { kind: "Not before", search: String.raw`import(?!.*from)` },
  { kind: "Operator", search: String.raw`(?<![=!<>])==(?!=)` },
  { kind: "Number", search: String.raw`(?<!\d)\d{4}(?!\d)` },
  { kind: "Number", search: String.raw`\B(?=(\d{3})+(?!\d))` },
  { kind: "After", search: String.raw`(?<=\$)\w+` },
  { kind: "After", search: String.raw`(?<=function )\w+` },
  { kind: "After", search: String.raw`(?<=class\s+)\w+` },
  { kind: "Between", search: String.raw`(?<=\[).*?(?=\])` },
  { kind: "Before", search: String.raw`\w+(?=\()` },
  { kind: "Before", search: String.raw`\b(?!if\b|for\b|while\b)\w+(?=\s*\()` },
  { kind: "Word with a digit", search: String.raw`\b(?=\w*\d)(?=\w*[a-z])\w{8,}\b` },
  { kind: "Lines without", search: "^(?!.*DEBUG).*$" },
  { kind: "Lines without", search: "^((?!DEBUG).)*$" },
  { kind: "Lines with both", search: "^(?=.*foo)(?=.*bar).*$" },
  { kind: "Lines with one", search: "^(?=.*error)(?!.*throw).*$" },
];

/** For code as one line that lacks `DEBUG` and `zebra`, matching case. Each has a count that needs no backtracking. */
export const longLinePatterns: Record<string, (line: string) => number> = {
  "^((?!DEBUG).)*$": () => 1,
  ".*(?=zebra=)": () => 0,
  "(?=.*foo)(?=.*bar)": (line) =>
    [...line.slice(0, Math.min(line.lastIndexOf("foo"), line.lastIndexOf("bar")) + 1)].length,
  "(?<=ERROR.*)\\d+": (line) => /ERROR(.*)/.exec(line)?.[1].match(/\d+/g)?.length ?? 0,
  ".{0,100}error.{0,100}": (line) => line.match(/.{0,100}error.{0,100}/gu)?.length ?? 0,
  ".{0,100}error.{0,100}zebra": () => 0,
};

/** Text outside ASCII has to be translated a character at a time, which ASCII is spared. */
export const patternsByScript = {
  Russian: [
    { kind: "Alternatives", search: "ошибка|модуль" },
    { kind: "Word ending", search: String.raw`\p{L}+ост[ьи]` },
    { kind: "Rare word", search: String.raw`\p{L}*черепах\p{L}*` },
    { kind: "Rare alternatives", search: "предупреждение:|сбой сети" },
  ],
  Chinese: [
    { kind: "Alternatives", search: "错误|模块" },
    { kind: "Long run", search: String.raw`\p{Script=Han}{12}` },
    { kind: "Rare word", search: "网络.*超时" },
  ],
} satisfies Record<string, TypedPattern[]>;

/** Each makes a backtracking engine take quadratic time or worse, or overflow its stack. */
export const hardPatterns = {
  "(a+)+$": (length: number) => `${"a".repeat(length)}!`,
  "^(\\w+\\s?)*$": (length: number) => `${"word ".repeat(length / 5)}!`,
  " +$": (length: number) => `${" ".repeat(length)}x`,
  "BEGIN(.|\\n)*?END": (length: number) => `BEGIN${"some line\n".repeat(length / 10)}END`,
};
