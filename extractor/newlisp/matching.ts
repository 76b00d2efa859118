// Joins the name in a `@syntax` line to the definition that it means.
import { addTo } from "../collections.js";
import type { SourceDefinition } from "./code/definition.js";
import { contextOf, MAIN, qualify, termOf } from "./code/forms.js";
import { countUpTo } from "./code/outline.js";
import type { Run } from "./comments/runs.js";

export class Matcher {
  private readonly byName = new Map<string, SourceDefinition>();
  /** Each list is in the order of lines. */
  private readonly byTerm = new Map<string, SourceDefinition[]>();

  /** `fold` makes equal the spellings that the language takes for one name. */
  constructor(
    definitions: SourceDefinition[],
    private readonly fold: (name: string) => string,
  ) {
    for (const defined of definitions.toSorted((a, b) => a.line - b.line)) {
      this.byName.set(fold(defined.name), defined);
      addTo(this.byTerm, fold(termOf(defined.name)), defined);
    }
  }

  /** The defined name that `written` means in the comment `run`, which stands in `context`. */
  match(written: string, run: Run, context: string): string | undefined {
    if (contextOf(written) !== undefined) return this.named(qualify(written, MAIN))?.name;
    const term = termOf(written);
    const namesakes = this.byTerm.get(this.fold(term)) ?? [];
    const count = countUpTo(namesakes, run.line);
    const before = count > 0 ? namesakes[count - 1] : undefined;
    const after = namesakes[count];
    const adjacent =
      before && before.endLine >= run.line ? before : after?.line === run.nextCodeLine ? after : undefined;
    const nearest = !before || (after && after.line - run.endLine <= run.line - before.endLine) ? after : before;
    if (written !== term) return (adjacent ?? nearest)?.name;
    const functor = this.named(`${term}:${term}`);
    const found = adjacent?.kind === "context" ? (functor ?? adjacent) : adjacent;
    return (
      found ??
      this.named(qualify(term, context === MAIN ? term : context)) ??
      functor ??
      this.named(term) ??
      nearest
    )?.name;
  }

  private named(name: string): SourceDefinition | undefined {
    return this.byName.get(this.fold(name));
  }
}
