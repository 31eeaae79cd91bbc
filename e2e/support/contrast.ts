/** Runs in the page. Returns how many texts, by default of our panels, it has measured, and those under WCAG AA's 4.5. */
export function measureContrast(
  selector = ":is(.cm-search-bar, .cm-search-results, .cm-search-stats) *",
) {
  const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  const lineage = (element) => (element ? [...lineage(element.parentElement), element] : []);
  /** The colour of a pixel in an element, with a text colour on top if one is given. */
  function luminance(element, text = "transparent") {
    canvas.globalAlpha = 1;
    canvas.fillStyle =
      getComputedStyle(document.documentElement).colorScheme === "dark" ? "#121212" : "white";
    canvas.fillRect(0, 0, 1, 1);
    for (const { backgroundColor, opacity } of lineage(element).map((one) =>
      getComputedStyle(one),
    )) {
      canvas.globalAlpha *= opacity;
      canvas.fillStyle = backgroundColor;
      canvas.fillRect(0, 0, 1, 1);
    }
    canvas.fillStyle = text;
    canvas.fillRect(0, 0, 1, 1);
    const linear = (byte) => (byte <= 10 ? byte / 3294 : ((byte + 14.025) / 269.025) ** 2.4);
    const [red, green, blue] = Array.from(canvas.getImageData(0, 0, 1, 1).data, linear);
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  }
  const outcome = { measured: 0, faint: [] };
  for (const element of document.querySelectorAll(selector)) {
    const hasText =
      element.matches("textarea, select, [data-face], .cm-search-icon") ||
      [...element.childNodes].some(({ nodeType, data }) => nodeType === 3 && data.trim());
    // WCAG leaves out what is disabled.
    const isExempt = element.closest(
      ":disabled, [aria-disabled=true], label:has(:disabled), .cm-search-unseen",
    );
    if (!hasText || isExempt || !element.checkVisibility({ opacityProperty: true })) continue;
    const style = getComputedStyle(element, element.value === "" ? "::placeholder" : null);
    const [text, behind] = [
      luminance(element, element.matches("text") ? style.fill : style.color),
      luminance(element),
    ];
    const ratio = Math.max(text / behind, behind / text);
    outcome.measured++;
    if (ratio < 4.5) outcome.faint.push(`${ratio.toFixed(1)} ${element.outerHTML.slice(0, 100)}`);
  }
  return outcome;
}
