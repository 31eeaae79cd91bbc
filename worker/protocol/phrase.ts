/** A message that a host can translate: its English text, and what takes the place of `$`, or of `$1`, `$2` and so on. */
export type Phrase = readonly [text: string, ...values: (string | number | Phrase)[]];

/** Puts a phrase into words. A string among its values is left as it is. */
export function renderPhrase(
  [text, ...values]: Phrase,
  translate: (text: string) => string,
  formatNumber: (value: number) => string,
): string {
  const words = values.map((value) => {
    if (typeof value === "object") return renderPhrase(value, translate, formatNumber);
    return typeof value === "number" ? formatNumber(value) : value;
  });
  return translate(text).replace(
    /\$(\d?)/g,
    (sign, number) => words[(Number(number) || 1) - 1] ?? sign,
  );
}

export function inEnglish(phrase: Phrase): string {
  return renderPhrase(phrase, String, (value) => value.toLocaleString("en-US"));
}
