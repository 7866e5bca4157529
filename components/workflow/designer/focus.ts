export function focusDiagram(): void {
  document.querySelector<HTMLElement>('[role="tree"]')?.focus({ preventScroll: true });
}

/** Puts the cursor in the panel's first box, once the panel shows what was just selected. */
export function focusDetails(): void {
  setTimeout(() => {
    const first = document.querySelector<HTMLElement>(
      "[data-editor-panel] :is(input, select):not([aria-hidden]):enabled",
    );
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
  });
}
