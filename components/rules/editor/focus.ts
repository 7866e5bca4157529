// The canvas and the panel are siblings that know nothing of each other, so they meet in the page.

const CONTROLS = 'input, textarea, select, button, [contenteditable="true"]';

function keyboardTarget(): HTMLElement | null {
  return document.querySelector('[data-editor-canvas] [role="tree"]');
}

export function focusCanvas(): void {
  keyboardTarget()?.focus({ preventScroll: true });
}

/** Waits a frame, for the panel to show what was just selected. */
export function focusPanel(): void {
  requestAnimationFrame(() => {
    const panel = document.querySelector('[data-editor-panel] [role="tabpanel"]:not([hidden])');
    const wanted = panel?.querySelector<HTMLElement>("[data-autofocus]");
    const control = wanted?.matches(CONTROLS)
      ? wanted
      : (wanted ?? panel)?.querySelector<HTMLElement>(CONTROLS);
    control?.focus();
  });
}

/** What a menu opened by a key should appear beside: the selected card, or else the palette. */
export function keyboardAnchor(): Element {
  const card = document.getElementById(
    keyboardTarget()?.getAttribute("aria-activedescendant") ?? "",
  );
  return card ?? document.querySelector("[data-editor-canvas] button") ?? document.body;
}
