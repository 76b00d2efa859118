// Making and reading prose trees.
import type { Element, ElementContent, Nodes, Properties, RootContent, Text } from "hast";
import type { Prose } from "./documentation.js";

export function prose(children: RootContent[] = []): Prose {
  return { type: "root", children };
}

export function text(value: string): Text {
  return { type: "text", value };
}

export function element(tagName: string, children: ElementContent[] = [], properties: Properties = {}): Element {
  return { type: "element", tagName, properties, children };
}

export interface CodeBlock {
  code: string;
  /** An example is listed apart from the description in the index. Other blocks are part of the description. */
  example?: boolean;
  /** The line of the code's first line in the page's file. */
  line?: number;
  /** As a Markdown fence names it. Absent means the page's language. */
  language?: string;
  /** The author asked that `check` not run it. */
  noRun?: boolean;
}

export function codeBlock({ code, example, line, language, noRun }: CodeBlock): Element {
  const properties: Properties = {};
  if (example) properties.dataExample = true;
  if (line !== undefined) properties.dataLine = line;
  if (language !== undefined) properties.dataLanguage = language;
  if (noRun) properties.dataNoRun = true;
  return element("pre", [element("code", [text(code)])], properties);
}

export function readCodeBlock(pre: Element): CodeBlock {
  const { dataExample, dataLine, dataLanguage, dataNoRun } = pre.properties;
  return {
    code: textOf(pre),
    example: dataExample === true,
    line: typeof dataLine === "number" ? dataLine : undefined,
    language: typeof dataLanguage === "string" ? dataLanguage : undefined,
    noRun: dataNoRun === true,
  };
}

/** Every element below `node`, in document order. */
export function elementsOf(node: Nodes, found: Element[] = []): Element[] {
  if (!("children" in node)) return found;
  for (const child of node.children) {
    if (child.type !== "element") continue;
    found.push(child);
    elementsOf(child, found);
  }
  return found;
}

/** The `pre` elements below `node`, in document order. */
export function blocksOfCode(node: Prose | Element, found: Element[] = []): Element[] {
  for (const child of node.children) {
    if (child.type !== "element") continue;
    if (child.tagName === "pre") found.push(child);
    else blocksOfCode(child, found);
  }
  return found;
}

export function codeBlocksOf(tree: Prose): CodeBlock[] {
  return blocksOfCode(tree).map(readCodeBlock);
}

export function examplesOf(tree: Prose): string[] {
  return codeBlocksOf(tree)
    .filter(({ example }) => example)
    .map(({ code }) => code);
}

/** All the characters below `node`, as they are. */
export function textOf(node: Nodes): string {
  if (node.type === "text") return node.value;
  let all = "";
  if ("children" in node) for (const child of node.children) all += textOf(child);
  return all;
}

/** Elements that stand on lines of their own. */
export const BLOCK_TAGS: ReadonlySet<string> = new Set(
  "blockquote caption center dd details div dl dt h1 h2 h3 h4 h5 h6 hr li ol p pre section summary table tbody tfoot thead tr ul".split(
    " ",
  ),
);

/** Prose without markup or examples: a paragraph a line, with blank lines between. Other code keeps its lines. */
export function plainText(tree: Prose): string {
  return joined(paragraphsOf(tree), "\n\n");
}

/** Prose on one line. */
export function oneLine(tree: Prose): string {
  const paragraphs = paragraphsOf(tree);
  if (paragraphs.every(({ running }) => running)) return joined(paragraphs, " ");
  return joined(paragraphs, "\n").replace(/\s*\n\s*/g, " ");
}

const ABBREVIATIONS =
  "vs|cf|etc|approx|assoc|incl|esp|resp|Mrs?|Ms|Dr|Prof|St|Fig|Nr|bzw|ca|vgl|ggf|evtl|usw|sog|z\\. ?B|d\\. ?h|u\\. ?a|p\\. ?ex|by [A-Z]";
const STOP = /[.!?](?=\s|$)|[。！？]/g;
/** A stop ends a sentence unless it belongs to an ellipsis, an abbreviation, or letters such as "e.g." and "z. B.". */
const SENTENCE_END = new RegExp(
  String.raw`(?<!\b(?:${ABBREVIATIONS})|\.|(?<![\p{L}\d])\p{L}\.\p{L})(?!(?<=(?<!\S)\p{L})\. \p{L}\.)` +
    String.raw`(?:[.!?](?=\s+[^\s\p{Ll}]|$)|(?<=\p{Ll}{3})\.(?=\s))|[。！？]`,
  "uy",
);

function firstSentenceOf(text: string): string {
  // The rules are too slow to try at every letter.
  for (STOP.lastIndex = 0; STOP.test(text);) {
    SENTENCE_END.lastIndex = STOP.lastIndex - 1;
    if (SENTENCE_END.test(text)) return text.slice(0, STOP.lastIndex);
  }
  return text;
}

/** What says nothing of the subject: a remark on the code, a way back, or an opening for what follows. */
const ASIDE =
  /^\W{0,4}(?:(?:please )?(?:do not|don't|never) (?:modify|edit|change|touch|remove|delete)\b.{0,40}\b(?:below|above|lines?|file|here|by hand|manually|this\W*$)|(?:go )?back to\b.{0,60}$|(?:table of )?contents\W*$|(?:todo|to-do|fixme)\b|note:|(?:usage|examples?):$)/i;

export function isAside(sentence: string): boolean {
  return ASIDE.test(sentence);
}

/** How many paragraphs are searched for a summary. */
const MAX_ASIDES = 5;

/** The first sentence that is no heading, code or aside. */
export function summaryOf(tree: Prose): string {
  // An abridged page keeps nothing else of its prose.
  if (tree.children.length === 0) return (tree.data as { summary?: string } | undefined)?.summary ?? "";
  // Nearly always the first paragraph has it, and the others need not be read.
  for (const limit of [1, MAX_ASIDES]) {
    const paragraphs = paragraphsOf(tree, limit).filter(({ running }) => running);
    for (let rest of paragraphs.map(({ content }) => content)) {
      while (rest !== "") {
        const sentence = firstSentenceOf(rest);
        if (!isAside(sentence)) return sentence;
        rest = rest.slice(sentence.length).trimStart();
      }
    }
  }
  return "";
}

/** White space other than one plain space. */
const UNEVEN_SPACE = /[ \t\n\r\u00a0]{2,}|[\t\n\r\u00a0]/g;

interface Paragraph {
  content: string;
  /** Whether it is running text, rather than a heading or code. */
  running: boolean;
}

function joined(paragraphs: Paragraph[], between: string): string {
  return paragraphs.length === 1 ? paragraphs[0]!.content : paragraphs.map(({ content }) => content).join(between);
}

function paragraphsOf(tree: Prose, runningLimit: number = Infinity): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let pending = "";
  let runningCount = 0;
  const flush = (running: boolean): void => {
    if (pending === "") return;
    const content = pending.replace(UNEVEN_SPACE, " ").trim();
    pending = "";
    if (content === "") return;
    paragraphs.push({ content, running });
    if (running) runningCount++;
  };
  const visit = (node: RootContent): void => {
    if (runningCount >= runningLimit) return;
    if (node.type === "text") pending += node.value;
    if (node.type !== "element") return;
    const isBlock = BLOCK_TAGS.has(node.tagName);
    if (isBlock) flush(true);
    if (node.tagName === "pre") {
      if (!node.properties.dataExample) paragraphs.push({ content: textOf(node).trimEnd(), running: false });
      return;
    }
    node.children.forEach(visit);
    if (isBlock) flush(node.tagName === "p" || !/^h\d$/.test(node.tagName));
    else if (node.tagName === "br" || node.tagName === "td" || node.tagName === "th") pending += " ";
  };
  tree.children.forEach(visit);
  flush(true);
  return paragraphs;
}
