/** A letter for each character: `.` for code, `#` in a comment, `s` in a string, `?` for no kind. */
export async function kindsFound(ranges, state) {
  while (!ranges.of("code", state)) await ranges.advance(() => state);
  const letters = Array(state.doc.length).fill("");
  ["code", "comments", "strings"].forEach((kind, index) => {
    const edges = ranges.of(kind, state);
    for (let at = 0; at < edges.length; at += 2) {
      if (at > 0 && edges[at] <= edges[at - 1]) throw new Error("Two ranges touch.");
      for (let position = edges[at]; position < Math.min(edges[at + 1], letters.length); position++)
        letters[position] += ".#s"[index];
    }
  });
  return letters.map((letter) => letter || "?").join("");
}
