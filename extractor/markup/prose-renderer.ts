// Turns what an author typed into prose.
import type { Element, ElementContent, RootContent } from "hast";
import type { Fact, Prose } from "../../model/documentation.js";
import { codeBlock, element, prose, text } from "../../model/prose.js";
import { countLineEnds } from "./lines.js";
import { newlispdoc, plain, type Markup, type PassageContext } from "./markup.js";
import type { Part, Passage, Tagged, Warn } from "../raw-doc.js";

export class ProseRenderer {
  /** Whether the markup's results are complete, and so may be read and taken apart. */
  readonly isTransparent: boolean;

  constructor(
    private readonly markup: Markup = newlispdoc,
    private readonly warn?: Warn,
  ) {
    this.isTransparent = markup === newlispdoc || markup === plain;
  }

  passage({ text, line }: Passage, parameters?: PassageContext["parameters"]): Prose {
    return text === "" ? prose() : this.markup(text, line, { parameters, warn: this.warn });
  }

  parts(parts: Part[], parameters?: PassageContext["parameters"]): Prose {
    const joined = joinTexts(parts);
    if (joined.length === 1 && joined[0]!.type === "text") return this.passage(joined[0]!, parameters);
    const nodes: RootContent[] = [];
    for (const part of joined) {
      if (part.type === "example")
        nodes.push(codeBlock({ code: part.text, example: true, line: part.line, noRun: part.noRun }));
      else if (part.type === "title") nodes.push(element("h4", [text(part.text)]));
      else if (!this.isTransparent) nodes.push(holderOf(this.passage(part, parameters)));
      else for (const node of this.passage(part, parameters).children) nodes.push(node);
    }
    return prose(nodes);
  }

  fact(tagged: Tagged, parameters?: PassageContext["parameters"]): Fact {
    const isAddress = tagged.tag === "location" && /^(?!https?:)[^\s<>"]+$/.test(tagged.text);
    const value = isAddress
      ? newlispdoc(`@link ${tagged.text}`, tagged.line, { warn: this.warn })
      : this.passage(tagged, parameters);
    return { label: tagged.label, value, line: tagged.line };
  }
}

/** Texts with only a blank line or two between them are one passage, so that a list or a table may span them. */
function joinTexts(parts: Part[]): Part[] {
  if (parts.length < 2) return parts;
  const joined: Part[] = [];
  let lastLine = 0;
  for (const part of parts) {
    const last = joined.at(-1);
    const gap = part.line - lastLine;
    if (last?.type === "text" && part.type === "text" && gap > 1 && gap < 5)
      joined[joined.length - 1] = { type: "text", text: last.text + "\n".repeat(gap) + part.text, line: last.line };
    else joined.push(part);
    if (part.type === "text") lastLine = part.line + countLineEnds(part.text);
  }
  return joined;
}

/** An element that holds whatever `tree` holds, now or later. */
function holderOf(tree: Prose): Element {
  return {
    type: "element",
    tagName: "div",
    properties: {},
    get children(): ElementContent[] {
      return tree.children as ElementContent[];
    },
    set children(children: ElementContent[]) {
      tree.children = children;
    },
  };
}
