/**
 * Runs in the page. From then on `window.painted` gets what each frame shows, just before it is
 * painted: resize observers run after every animation callback, the editor's measuring included.
 */
export function recordFrames() {
  const { view } = window;
  const frames = (window.painted = []);
  const probe = document.body.appendChild(document.createElement("div"));
  const rangesOf = (selector) =>
    [...view.contentDOM.querySelectorAll(selector)].map((mark) => {
      const from = view.posAtDOM(mark);
      return [from, from + mark.textContent.length];
    });
  new ResizeObserver(() =>
    frames.push({
      typed: view.dom.querySelector("[main-field]").value,
      counter: view.dom.querySelector(".cm-search-count").textContent,
      marks: rangesOf(".cm-searchMatch"),
      selected: rangesOf(".cm-searchMatch-selected"),
      inView: view.visibleRanges.map(({ from, to }) => [from, view.state.sliceDoc(from, to)]),
    }),
  ).observe(probe);
  const poke = () => {
    probe.style.width = probe.style.width === "1px" ? "2px" : "1px";
    requestAnimationFrame(poke);
  };
  poke();
}

export const nextFrames = (page) =>
  page.evaluate(async () => {
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
  });

/** What the marks of a frame should be, for a query with no special characters. */
export function plainMarks({ typed, inView }) {
  return inView.flatMap(([from, text]) =>
    [...text.matchAll(new RegExp(typed, "gi"))].map(({ index }) => [
      from + index,
      from + index + typed.length,
    ]),
  );
}
