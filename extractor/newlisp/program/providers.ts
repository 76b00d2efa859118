// Which file of a project supplies a name that another uses.
import { foldersAbove } from "../../../interpreter/search-path.js";
import { groupBy } from "../../collections.js";
import { withoutAlias, type Aliases } from "../code/aliases.js";
import { contextOf, termOf } from "../code/forms.js";
import { nearest, type LoadGraph } from "./load-graph.js";
import type { Need, Survey } from "./survey.js";

/** The files that define one name. */
export interface Candidates {
  name: string;
  /** The likeliest first, as far as that does not depend on who asks. */
  files: Set<Survey>;
}

/** Most names have one file, and nobody asks for them. So a name gets its set only when it needs one. */
class CandidateIndex {
  private readonly known = new Map<string, Survey | Candidates>();

  add(name: string, survey: Survey): void {
    const candidates = this.get(name);
    if (candidates) candidates.files.add(survey);
    else this.known.set(name, survey);
  }

  has(name: string): boolean {
    return this.known.has(name);
  }

  get(name: string): Candidates | undefined {
    const known = this.known.get(name);
    if (!known || "files" in known) return known;
    const candidates = { name, files: new Set([known]) };
    this.known.set(name, candidates);
    return candidates;
  }
}

export class Providers {
  /** Those that hold for the whole project. */
  readonly aliases: Aliases;
  private readonly byName = new CandidateIndex();
  private readonly contexts = new CandidateIndex();
  private readonly globals: Set<string>;
  private readonly chosen = new Map<string, Survey | undefined>();

  constructor(surveys: readonly Survey[], graph: LoadGraph) {
    const byUse = surveys.toSorted((a, b) => graph.loadsOf(b).length - graph.loadsOf(a).length);
    this.globals = new Set(surveys.flatMap(({ globals }) => globals));
    this.aliases = aliasesAmong(surveys);
    for (const survey of byUse) {
      for (const defined of survey.defines) this.byName.add(withoutAlias(defined[0], this.aliases), survey);
    }
    const opened = byUse.flatMap((survey) => survey.contexts.map(([name, weight]) => ({ name, weight, survey })));
    for (const { name, survey } of opened.sort((a, b) => b.weight - a.weight)) {
      if (!this.aliases.has(name)) this.contexts.add(name, survey);
    }
  }

  /** A name in a context may be a global one, or a context with its default functor. */
  of([written, use]: Need): Candidates | undefined {
    const name = withoutAlias(written, this.aliases);
    const term = termOf(name);
    if (use === "context") return this.contexts.get(name) ?? this.byName.get(name);
    const global = this.globals.has(term) ? this.byName.get(term) : undefined;
    const isClass = this.contexts.has(term) && (name === term || !this.byName.has(name));
    const functor = isClass && use === "call" ? this.byName.get(`${term}:${term}`) : undefined;
    return functor ?? this.byName.get(name) ?? global ?? this.contexts.get(term);
  }

  /** Those that have a part in a context, whose other names loading may make. */
  ofContext(name: string): Candidates | undefined {
    return this.contexts.get(this.aliases.get(name) ?? name);
  }

  /** The nearest that has the given role, or none. */
  nearestTo({ file }: Survey, { name, files }: Candidates, role: Survey["role"]): Survey | undefined {
    const isContext = this.contexts.get(name)?.files === files;
    const key = `${isContext} ${role} ${name} ${foldersAbove(file)[0]}`;
    if (!this.chosen.has(key)) {
      const fitting = [...files].filter((each) => each.role === role && !each.isBroken);
      // Where one file makes a class and others add to it, the maker comes first.
      const makers = isContext ? fitting.filter(({ defines }) => defines.some(([defined]) => defined === name)) : [];
      this.chosen.set(key, nearest(makers.length > 0 ? makers : fitting, file));
    }
    return this.chosen.get(key);
  }
}

/** A plain variable of a script is no alias, nor is a name that stands for different things in different files. */
function aliasesAmong(surveys: readonly Survey[]): Aliases {
  const contexts = new Set(surveys.flatMap((survey) => survey.contexts.map(([name]) => name)));
  const stated = surveys.flatMap(({ aliases, role }) =>
    aliases.filter(([, , isDeclared]) => (isDeclared && role !== "test") || role === undefined),
  );
  const aliases = new Map<string, string>();
  for (const [alias, claims] of groupBy(stated, ([name]) => name)) {
    const target = claims[0]![1];
    if (contexts.has(target) && contextOf(target) === undefined && claims.every((claim) => claim[1] === target))
      aliases.set(alias, target);
  }
  return new Map([...aliases].filter(([, target]) => !aliases.has(target)));
}
