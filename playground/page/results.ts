// What a run gave, as elements. All that a program made goes in as text.
import { create } from "../../themes/script/dom.js";
import { SITE_ROOT } from "../../themes/script/site-files.js";
import type { JobAnswer, Result } from "../protocol.js";

/** Where there are several results, each stands beside its expression. */
export function answerElements({ results, notes, links }: JobAnswer): Element[] {
  const rows = results.flatMap((result) => [
    ...(results.length > 1 ? [part("expression", result.code.replace(/\s+/g, " "))] : []),
    resultElement(result),
  ]);
  const table = create("span", { class: results.length > 1 ? "rows several" : "rows" });
  for (const row of rows) table.append(row);
  return [...notes.map(noteElement), ...(results.length > 0 ? [table] : []), ...links.map(linkElement)];
}

function linkElement({ name, url }: JobAnswer["links"][number]): Element {
  const { href } = new URL(url, SITE_ROOT ?? location.href);
  return part("note", create("a", { href, class: "entry-link" }, `More about ${name}`));
}

export function noteElement(sentence: string): Element {
  return part("note", sentence);
}

function resultElement({ printed, value, error, note, stated }: Result): Element {
  const element = create("span", { class: "result" });
  if (printed !== "") element.append(part("printed", printed));
  if (value !== undefined) element.append(part("value", value));
  if (error !== undefined) element.append(part("error", error));
  if (stated?.holds)
    element.lastElementChild?.append(
      create("span", { class: "holds", role: "img", "aria-label": "as stated", title: "As stated" }),
    );
  else if (stated) element.append(part("stated", create("span", {}, "stated: "), stated.text));
  if (note !== undefined) element.append(noteElement(note));
  return element;
}

/** `output` may hold no blocks, so these are spans that the style sheet makes blocks. */
function part(name: string, ...content: (Node | string)[]): Element {
  return create("span", { class: name }, ...content);
}
