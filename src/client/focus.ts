/** The focused element, also inside shadow roots. */
export function focusedIn({ activeElement }: DocumentOrShadowRoot): Element | null {
  return (activeElement?.shadowRoot && focusedIn(activeElement.shadowRoot)) ?? activeElement;
}

/**
 * If the host moves the focus from this control to a text, it is taken back, since the next key would
 * edit that text. This lasts until the person clicks, or the function returned is called.
 */
export function holdFocus(control: HTMLElement): () => void {
  const holding = new AbortController();
  const { signal } = holding;
  const release = () => holding.abort();
  const onBlur = ({ relatedTarget }: FocusEvent) => {
    if ((relatedTarget as HTMLElement | null)?.isContentEditable)
      queueMicrotask(() => control.focus({ preventScroll: true }));
  };
  control.addEventListener("blur", onBlur, { signal });
  control.ownerDocument.addEventListener("pointerdown", release, { signal, capture: true });
  return release;
}
