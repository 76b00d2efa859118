// Making spans, and turning them back into trees for the formats that nest.
import { withoutControls } from "../../model/diagnostics.js";
import type { SpanLink, TextSpan, SpanStyle } from "./blocks.js";

export type Look = Pick<TextSpan, "styles" | "link">;

export const PLAIN: Look = { styles: [] };

/** A user's text, safe to stand inside one line. */
export function singleLine(text: string): string {
  if (!/[\x00-\x1f\x7f-\x9f\u2028\u2029]| {2}/.test(text)) return text;
  return withoutControls(text.replace(/[\t\n\f\r ]{2,}|[\t\n\f\r\u2028\u2029]/g, " "));
}

export function span(text: string, ...styles: SpanStyle[]): TextSpan {
  return { text: singleLine(text), styles };
}

/** Collects the spans of a paragraph, and collapses white space as a browser does. */
export class SpanWriter {
  private spans: TextSpan[] = [];
  /** What stands between the last text and the next, if any comes. */
  private gap: "" | " " | "\n" = "";

  write(raw: string, look: Look, image?: string): void {
    const line = singleLine(raw);
    const text = line.trim();
    // trim() also takes no-break and ideographic spaces, which at the edge of an element are only padding.
    if (line[0] !== text[0]) this.gap ||= " ";
    if (text === "") return;
    this.closeGap(look);
    this.append(text, look, image);
    if (line.at(-1) !== text.at(-1)) this.gap = " ";
  }

  breakLine(): void {
    this.gap = "\n";
  }

  /** Whether the next text would start a new paragraph, as it does after two breaks. */
  get atLineStart(): boolean {
    return this.gap === "\n";
  }

  take(): TextSpan[] {
    const { spans } = this;
    this.spans = [];
    this.gap = "";
    return spans;
  }

  private closeGap(next: Look): void {
    const last = this.spans.at(-1);
    if (last && this.gap === "\n") this.spans.push({ text: "\n", styles: [] });
    // A space belongs only to what surrounds it on both sides, so no emphasis or link ends in one.
    if (last && this.gap === " ") this.append(" ", sharedLook(last, next));
    this.gap = "";
  }

  private append(text: string, { styles, link }: Look, image?: string): void {
    const last = this.spans.at(-1);
    const continues = last?.styles === styles && last.link === link && last.image === undefined && image === undefined;
    if (continues) last.text += text;
    else this.spans.push({ text, styles, link, image });
  }
}

/** Looks from one element share their list of styles, which tells two pieces of code from one with a space in it. */
function sharedLook(a: Look, b: Look): Look {
  const link = a.link === b.link ? a.link : undefined;
  if (a.styles === b.styles) return { styles: a.styles, link };
  const [outer, inner] = a.styles.length < b.styles.length ? [a.styles, b.styles] : [b.styles, a.styles];
  const encloses = outer.length < inner.length && outer.every((style, i) => style === inner[i]);
  return { styles: encloses ? outer : PLAIN.styles, link };
}

export interface SpanNesting<Node> {
  leaf(span: TextSpan): Node;
  styled(style: SpanStyle, children: Node[], spans: TextSpan[]): Node[];
  linked(link: SpanLink, children: Node[]): Node[];
}

/** Puts neighbours with the same link, and then with the same style, under one node. */
export function nest<Node>(spans: TextSpan[], builder: SpanNesting<Node>): Node[] {
  const byStyle = (run: TextSpan[], depth: number): Node[] =>
    runsOf(run, ({ styles }) => styles[depth]).flatMap(([style, part]) =>
      style && part.some(({ text }) => text !== " ")
        ? builder.styled(style, byStyle(part, depth + 1), part)
        : part.map(builder.leaf),
    );
  return runsOf(spans, ({ link }) => link).flatMap(([link, run]) =>
    link ? builder.linked(link, byStyle(run, 0)) : byStyle(run, 0),
  );
}

/** Splits `items` wherever their key changes. */
export function runsOf<Item, Key>(items: Item[], keyOf: (item: Item) => Key): [Key, Item[]][] {
  const runs: [Key, Item[]][] = [];
  for (const item of items) {
    const key = keyOf(item);
    const last = runs.at(-1);
    if (last && last[0] === key) last[1].push(item);
    else runs.push([key, [item]]);
  }
  return runs;
}
