// Keeping users' text as text.

const SPECIAL = /[&<>"]/g;
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** For the content of an element, or an attribute in double quotes. */
export function escapeHtml(text: string): string {
  let html = "";
  let done = 0;
  for (SPECIAL.lastIndex = 0; SPECIAL.test(text); done = SPECIAL.lastIndex) {
    const at = SPECIAL.lastIndex - 1;
    html += text.slice(done, at) + ENTITIES[text[at]!];
  }
  return done === 0 ? text : html + text.slice(done);
}

/** JSON that can stand inside a `script` element, and be read whatever encoding a server claims for it. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value)
    .replaceAll("<", "\\u003c")
    .replace(/[\x7f-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A CSS string, with its quotes. */
export function cssString(text: string): string {
  return `"${text.replace(/[\x00-\x1f"\\<]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}
