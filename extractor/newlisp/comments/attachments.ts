// Finds the definitions that a comment belongs to by where it stands. One line may make several.
import type { SourceDefinition } from "../code/definition.js";
import { termOf } from "../code/forms.js";
import { countUpTo } from "../code/outline.js";
import type { Run } from "./runs.js";

export class Attachments {
  private readonly byLine = new Map<number, SourceDefinition[]>();
  private readonly inOrder: SourceDefinition[];

  constructor(all: SourceDefinition[]) {
    const definitions = all.filter(({ inherited }) => !inherited);
    this.inOrder = definitions.toSorted((a, b) => a.line - b.line);
    for (const defined of definitions) {
      this.add(defined.line, defined);
      if (defined.nameLine !== undefined) this.add(defined.nameLine, defined);
    }
  }

  private add(line: number, defined: SourceDefinition): void {
    if (!this.byLine.has(line)) this.byLine.set(line, []);
    this.byLine.get(line)!.push(defined);
  }

  at(line: number): SourceDefinition[] | undefined {
    return this.byLine.get(line);
  }

  /** Those right below the comment, or before it on its line. */
  beside(run: Run): SourceDefinition[] | undefined {
    if (!run.trailing) return this.at(run.endLine + 1);
    const whole = this.at(run.line)?.filter(({ endLine }) => endLine === run.line);
    return whole?.length ? whole : undefined;
  }

  /** The one after a blank line, if the comment starts with its name. */
  namedBy(run: Run): SourceDefinition[] | undefined {
    const [next] = (!run.trailing && run.nextCodeLine === run.endLine + 2 && this.at(run.nextCodeLine)) || [];
    const firstWord =
      next &&
      /[^\s('`]+?(?=[:']?(?:[\s)]|$))/.exec(run.lines.find(({ text }) => text !== "")?.text.slice(0, 200) ?? "")?.[0];
    return firstWord && termOf(firstWord) === termOf(next.name) ? [next] : undefined;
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
    const { headEnd = Infinity, body = [] } = around?.[0]!.lambda ?? {};
    return run.start >= headEnd && run.start < (body[0]?.start ?? Infinity) ? around : undefined;
  }
}
