// Finds the definitions that a comment belongs to by where it stands. One line may make several.
import { addTo } from "../../collections.js";
import { spellsName } from "../../markup/headings.js";
import type { SourceDefinition } from "../code/definition.js";
import { termOf } from "../code/forms.js";
import { countUpTo } from "../code/outline.js";
import type { Run } from "./runs.js";

/** `Function: (f)`, `(f x)`, `f - text` or `f` alone. These say outright what a comment is about. */
const STATED_NAME =
  /^(?:(?:function|macro|name|procedure|method):\s*\(?|\(|\* )?([^\s()]+?)(?:\)|\s+[-–—]|:\s|$|(?<=\(\S+) )/i;
/** How many definitions may stand between a comment and the function that it names. */
const MAX_BETWEEN = 2;

export class Attachments {
  private readonly byLine = new Map<number, SourceDefinition[]>();
  private readonly inOrder: SourceDefinition[];

  constructor(all: SourceDefinition[]) {
    const definitions = all.filter(({ inherited }) => !inherited);
    this.inOrder = definitions.toSorted((a, b) => a.line - b.line);
    for (const defined of definitions) {
      addTo(this.byLine, defined.line, defined);
      if (defined.nameLine !== undefined) addTo(this.byLine, defined.nameLine, defined);
    }
  }

  at(line: number): SourceDefinition[] | undefined {
    return this.byLine.get(line);
  }

  /** Those right below the comment, or before it on its line. In a function's first line, a comment opens its body. */
  beside(run: Run): SourceDefinition[] | undefined {
    if (!run.trailing) return run.gap === 0 ? this.at(run.nextCodeLine) : undefined;
    const whole = this.at(run.line)?.filter(({ endLine, lambda }) => endLine === run.line || !lambda);
    return whole?.length ? whole : undefined;
  }

  /** The variables and imports that follow `run` line after line. */
  blockBelow(run: Run): SourceDefinition[] {
    const block: SourceDefinition[] = [];
    for (let next = this.at(run.nextCodeLine); next && !next[0]!.lambda; next = this.at(next.at(-1)!.endLine + 1))
      for (const defined of next) block.push(defined);
    return block;
  }

  /** The definition that only blank lines part from the comment. */
  afterGap(run: Run): SourceDefinition | undefined {
    return !run.trailing && run.gap > 0 && run.gap <= 3 ? this.at(run.nextCodeLine)?.[0] : undefined;
  }

  /** The definition below whose name opens `title`, the comment's first words. A function's own variables may come first. */
  namedBy(run: Run, title: string): SourceDefinition | undefined {
    if (run.trailing || run.gap > 3) return undefined;
    const next = this.at(run.nextCodeLine)?.[0];
    if (!next) return undefined;
    const firstWord = /[^\s('`]+?(?=[:']?(?:[\s)]|$))/.exec(title)?.[0] ?? "";
    if (termOf(firstWord) === termOf(next.name)) return next;
    const stated = STATED_NAME.exec(title)?.[1] ?? title.split(" - ", 1)[0]!;
    const index = countUpTo(this.inOrder, run.endLine);
    const candidate = this.inOrder.slice(index, index + MAX_BETWEEN + 1).find(({ lambda }) => lambda);
    return candidate && spellsName(stated, candidate.name) ? candidate : undefined;
  }

  /** The last one that starts before the comment. */
  before(run: Run): SourceDefinition | undefined {
    return this.inOrder[countUpTo(this.inOrder, run.line) - 1];
  }

  around(run: Run): SourceDefinition[] | undefined {
    const last = this.before(run);
    return last && last.endLine >= run.endLine ? [last] : undefined;
  }

  /** The function whose body the comment opens. */
  openedBy(run: Run): SourceDefinition[] | undefined {
    const around = run.nested ? this.around(run) : undefined;
    const lambda = around?.[0]!.lambda;
    if (lambda?.headEnd === undefined) return undefined;
    return run.start >= lambda.headEnd && run.start < (lambda.body[0]?.start ?? Infinity) ? around : undefined;
  }
}
