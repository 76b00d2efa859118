// Splits an example into its expressions and the results that it states for them.
import { LineMap, type Span } from "../../interpreter/reader/syntax-tree.js";
import { tokenize, Tokenizer, type Token } from "../../interpreter/reader/tokenizer.js";

export interface Step {
  code: string;
  /** Counted from 0, within the example. */
  line: number;
  /** The value, the printed output or the error, as the author wrote it. */
  stated?: string;
  /** Where that stands in the example's text. */
  statedAt?: Span;
  /** The result has no arrow, in a block that is no plain copy of a session. Only `--all-checks` holds a step to it. */
  tentative?: true;
  /** `stated` with the lines below it that may belong to it, each without its arrow; and how many steps those make. */
  continued?: { stated: string; steps: number };
}

// `->` could also start a name such as `->string`.
const ARROW = String.raw`(?:={1,3}>|[→⇒⟶]|-{1,2}>(?![^\s("']))`;
const MARKER = new RegExp(String.raw`([;#]+[ \t]*)?${ARROW}[ \t]*`, "y");
const LEADING_MARKER = new RegExp(String.raw`^\s*(?:[;#]+[ \t]*)?${ARROW}\s*`);
const GLUED_ARROW = /[→⇒⟶]|=>/;
const PROMPT = /^[ \t]*(?:[A-Za-z][\w-]*)?>(?: |$)/gm;
const COMMENT_START = /^[ \t]*[;#]+/;

/** Whether a step has a result to be held to. */
export function statesResult({ stated, tentative }: Step, allChecks: boolean = false): boolean {
  return stated !== undefined && (allChecks || !tentative);
}

export function stepsOf(example: string): Step[] {
  const lines = new LineMap(example);
  const steps = startsWithPrompt(example) ? transcriptSteps(example) : new StepScanner(example).steps();
  return steps.map(({ offset, ...step }, index) => {
    const continued = step.statedAt && continuationOf(example, steps, index);
    return { ...step, line: lines.lineAt(offset) - 1, ...(continued && { continued }) };
  });
}

/** Printed lines may each have an arrow, or follow the first one's. Only running tells whether they are those. */
function continuationOf(example: string, steps: FoundStep[], index: number): Step["continued"] {
  const lines = [steps[index]!.stated!];
  let end = endOfLine(example, steps[index]!.statedAt!.end);
  let next = index + 1;
  for (;;) {
    const lineEnd = endOfLine(example, end + 1);
    const line = example.slice(end + 1, lineEnd);
    if (!LEADING_MARKER.test(line) && (/^\s*([(;']|$)/.test(line) || line.search(PROMPT) === 0)) break;
    let after = next;
    while (after < steps.length && steps[after]!.offset < lineEnd) after++;
    if (steps.slice(next, after).some(({ stated }) => stated !== undefined)) break;
    lines.push(line.replace(LEADING_MARKER, ""));
    [end, next] = [lineEnd, after];
  }
  return lines.length > 1 ? { stated: lines.join("\n"), steps: next - index - 1 } : undefined;
}

/** Gives the last step its result, unless it has one. `span` may have white space at its ends. */
function state(steps: FoundStep[], stated: string, text: string, { start, end }: Span): void {
  const step = steps.at(-1);
  if (!step || stated === "" || step.stated !== undefined) return;
  const spanned = text.slice(start, end);
  step.stated = stated;
  step.statedAt = { start: end - spanned.trimStart().length, end: start + spanned.trimEnd().length };
}

type FoundStep = Omit<Step, "line"> & { offset: number };

function startsWithPrompt(example: string): boolean {
  const firstCode = /^[ \t]*[^\s;#].*/m.exec(example)?.[0] ?? "";
  return firstCode.search(PROMPT) === 0;
}

/** A copy of a session: what stands between an expression and the next prompt is its result. */
function transcriptSteps(example: string, start: number = 0): FoundStep[] {
  const prompts = [...example.matchAll(PROMPT)].filter(({ index }) => index >= start);
  return prompts.flatMap((prompt, index) => {
    const entry = example.slice(0, prompts[index + 1]?.index);
    const offset = prompt.index + prompt[0].length;
    // After an empty line, newLISP's prompt takes an expression of several lines.
    const below = /^[ \t]*\n(?=\()/.exec(entry.slice(offset))?.[0].length ?? 0;
    const end = endOfBalancedLines(entry, offset + below);
    const steps = new StepScanner(entry.slice(0, end), offset).steps();
    const rest = entry.slice(end).replace(LEADING_MARKER, "");
    const answer = rest.replace(/^[ \t]*;.*/gm, "").trim();
    const lacksArrow = steps.at(-1)?.stated === undefined && rest.length === entry.length - end;
    state(steps, answer, example, { start: entry.length - rest.length, end: entry.length });
    if (below > 0) for (const step of steps) step.tentative = true;
    else if (start > 0 && lacksArrow && steps.length > 0) steps.at(-1)!.tentative = true;
    return steps;
  });
}

class StepScanner {
  constructor(
    private readonly text: string,
    private offset: number = 0,
  ) {}

  steps(): FoundStep[] {
    const steps: FoundStep[] = [];
    for (;;) {
      const token = new Tokenizer(this.text, this.offset).next();
      if (!token) return steps;
      const marker = this.markerAt(token.start);
      if (marker) {
        const start = (this.offset = token.start + marker[0].length);
        const stated = marker[1] === undefined ? this.result() : this.commentedResult();
        state(steps, stated, this.text, { start, end: this.offset });
      } else if (steps.length > 0 && this.opensLine(token, "> (")) {
        return [...steps, ...transcriptSteps(this.text, token.start)];
      } else if (steps.length > 0 && this.opensLine(token, "ERR: ")) {
        this.offset = token.start;
        if (steps.at(-1)!.stated === undefined) steps.at(-1)!.tentative = true;
        state(steps, this.result(), this.text, { start: token.start, end: this.offset });
      } else if (token.kind === "comment") {
        this.offset = token.end;
      } else {
        this.offset = endOfExpression(this.text, token.start);
        steps.push({ code: this.text.slice(token.start, this.offset), offset: token.start });
      }
    }
  }

  private opensLine({ start }: Token, text: string): boolean {
    return this.text[start - 1] === "\n" && this.text.startsWith(text, start);
  }

  private markerAt(offset: number): RegExpExecArray | null {
    MARKER.lastIndex = offset;
    return MARKER.exec(this.text);
  }

  /** The rest of the line; or, after a lone arrow, the lines below it. */
  private result(): string {
    const isBelow = /^\s*(;|$)/.test(this.lineAt(this.offset));
    if (isBelow) this.skipToText();
    const start = this.offset;
    const isError = this.text.startsWith("ERR:", start);
    this.offset = isError ? endOfLine(this.text, start) : endOfBalancedLines(this.text, start);
    while (this.offset < this.text.length) {
      const next = this.lineAt(this.offset + 1);
      if (!(isError ? /^\s*called from/.test(next) : isBelow && this.continuesResult(next, start))) break;
      this.offset = endOfLine(this.text, this.offset + 1);
    }
    return this.text.slice(start, this.offset).trim();
  }

  private continuesResult(line: string, resultStart: number): boolean {
    if (/^\s*(;|$)/.test(line)) return false;
    if (/^\s*\(/.test(line) && this.text[resultStart] !== "(") return false;
    // An expression that has a result of its own is the next step.
    const following = new Tokenizer(this.text, endOfExpression(this.text, this.offset + 1)).next();
    return !following || !this.markerAt(following.start);
  }

  /** The rest of the comment, with the comment lines below it while it is empty or unbalanced. */
  private commentedResult(): string {
    const lines = [this.lineAt(this.offset)];
    const isBelow = lines[0]!.trim() === "";
    let depth = depthOf(lines[0]!);
    for (this.offset = endOfLine(this.text, this.offset); isBelow || depth > 0;) {
      const next = this.lineAt(this.offset + 1);
      if (!COMMENT_START.test(next)) break;
      lines.push(next.replace(COMMENT_START, ""));
      depth += depthOf(lines.at(-1)!);
      this.offset = endOfLine(this.text, this.offset + 1);
    }
    return lines.join("\n").trim();
  }

  private skipToText(): void {
    this.offset = endOfLine(this.text, this.offset);
    while (/\s/.test(this.text[this.offset] ?? "")) this.offset++;
  }

  private lineAt(offset: number): string {
    return this.text.slice(offset, endOfLine(this.text, offset));
  }
}

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}

function endOfExpression(text: string, start: number): number {
  const tokens = new Tokenizer(text, start);
  let depth = 0;
  for (let token = tokens.next(); token; token = tokens.next()) {
    depth += nestingOf(token);
    if (depth > 0 || token.kind === "quote" || token.kind === "colon" || text[token.end] === ":") continue;
    const glued = token.kind === "symbol" ? text.slice(token.start, token.end).search(GLUED_ARROW) : -1;
    return glued > 0 ? token.start + glued : token.end;
  }
  return text.length;
}

/** The end of the line on which everything that opens from `start` on is closed; of the first line if that is never. */
function endOfBalancedLines(text: string, start: number): number {
  const tokens = new Tokenizer(text, start);
  let [depth, end] = [0, endOfLine(text, start)];
  for (let token = tokens.next(); token && !token.unclosed; token = tokens.next()) {
    if (depth <= 0 && token.start > end) return end;
    depth += nestingOf(token);
    if (token.end > end) end = endOfLine(text, token.end);
  }
  return depth > 0 ? endOfLine(text, start) : end;
}

function depthOf(line: string): number {
  return tokenize(line).reduce((depth, token) => depth + nestingOf(token), 0);
}

function nestingOf({ kind }: Token): number {
  return kind === "open" ? 1 : kind === "close" ? -1 : 0;
}
