// Finds the definitions that a comment belongs to by where it stands. One line may make several.
import type { Defined } from "../code/definition.js";
import { termOf } from "../code/forms.js";
import { countUpTo } from "../code/outline.js";
import type { Run } from "./runs.js";

export class Attachments {
  private readonly byLine = new Map<number, Defined[]>();
  private readonly inOrder: Defined[];

  constructor(all: Defined[]) {
    const definitions = all.filter(({ inherited }) => !inherited);
    this.inOrder = definitions.toSorted((a, b) => a.line - b.line);
    for (const defined of definitions) {
      this.add(defined.line, defined);
      if (defined.nameLine !== undefined) this.add(defined.nameLine, defined);
    }
  }

  private add(line: number, defined: Defined): void {
    if (!this.byLine.has(line)) this.byLine.set(line, []);
    this.byLine.get(line)!.push(defined);
  }

  at(line: number): Defined[] | undefined {
    return this.byLine.get(line);
  }

  /** Those right below the comment, or before it on its line. */
  beside(run: Run): Defined[] | undefined {
    if (!run.trailing) return this.at(run.endLine + 1);
    const whole = this.at(run.line)?.filter(({ endLine }) => endLine === run.line);
    return whole?.length ? whole : undefined;
  }

  /** The one after a blank line, if the comment starts with its name. */
  namedBy(run: Run): Defined[] | undefined {
    const [next] = (!run.trailing && run.nextCodeLine === run.endLine + 2 && this.at(run.nextCodeLine)) || [];
    const firstWord =
      next &&
      /[^\s('`]+?(?=[:']?(?:[\s)]|$))/.exec(run.lines.find(({ text }) => text !== "")?.text.slice(0, 200) ?? "")?.[0];
    return firstWord && termOf(firstWord) === termOf(next.name) ? [next] : undefined;
  }

  /** The last one that starts before the comment. */
  before(run: Run): Defined | undefined {
    return this.inOrder[countUpTo(this.inOrder, run.line) - 1];
  }

  around(run: Run): Defined[] | undefined {
    const last = this.before(run);
    return last && last.endLine >= run.endLine ? [last] : undefined;
  }

  /** The function whose body the comment opens. */
  openedBy(run: Run): Defined[] | undefined {
    const around = run.nested ? this.around(run) : undefined;
    const { headEnd = Infinity, body = [] } = around?.[0]!.lambda ?? {};
    return run.start >= headEnd && run.start < (body[0]?.start ?? Infinity) ? around : undefined;
  }
}
