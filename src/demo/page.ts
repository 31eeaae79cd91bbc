/** The element of index.html with this id. */
export function element<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page has no ${kind.name} "${id}".`);
  return found;
}

export function say(message: string, isProblem = false): void {
  const status = element("status", HTMLElement);
  status.textContent = message;
  status.classList.toggle("problem", isProblem);
}

/** Null hides the bar. */
export function showProgress(share: number | null): void {
  const bar = element("progress", HTMLProgressElement);
  bar.hidden = share === null;
  bar.value = share ?? 0;
}

export function formatNumber(value: number): string {
  return value.toLocaleString("en-US");
}
