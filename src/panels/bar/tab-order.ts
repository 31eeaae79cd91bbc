/** Tab goes from Find straight to Replace, and then through the buttons of both rows. Each pair is a jump that the DOM's order lacks. */
const JUMPS = [
  ["search", "replace"],
  ["replace", "case"],
  ["close", "preserveCase"],
];

/** Returns whether it has moved the focus. */
export function handleTab(bar: HTMLElement, { target, shiftKey }: KeyboardEvent): boolean {
  const control = (name: string) => bar.querySelector<HTMLElement>(`[name=${name}]`);
  const [from, to] = shiftKey ? [1, 0] : [0, 1];
  const jump = JUMPS.find((names) => control(names[from]) === target);
  if (!jump || control("replace")?.closest("[hidden]")) return false;
  const next = control(jump[to]);
  next?.focus();
  if (next instanceof HTMLTextAreaElement) next.select();
  return true;
}
