const adopted = new Set<string>();

/**
 * Adds, once, the style sheet of something that a script makes. It comes with the script, so that it is there under a user's
 * own theme too, and a Content-Security-Policy has no objection to this way of adding it.
 */
export function adoptStyles(css: string): void {
  if (adopted.has(css)) return;
  adopted.add(css);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}
