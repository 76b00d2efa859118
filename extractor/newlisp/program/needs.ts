// Finds the files that must be loaded before one, going by the names that its top level uses.
import { contextOf } from "../code/forms.js";
import { isMethod } from "../references/reference.js";
import type { Edge } from "./cycles.js";
import { nearest, type LoadGraph } from "./load-graph.js";
import type { Candidates, Providers } from "./providers.js";
import type { Need, Survey } from "./survey.js";

/** Where files need each other, the weakest need gives way. */
export const STRENGTH = { load: 0, value: 1, call: 2, context: 2, loader: 3 };

/** How many functions are followed from one file's top level. */
const MAX_FOLLOWED = 100;
/** A file is loaded from within its loaders only up to this depth, as each takes room on the stack. */
const MAX_NESTING = 8;

export interface Program {
  graph: LoadGraph;
  providers: Providers;
  preloaded: ReadonlySet<Survey>;
  /** What each function of a file uses. */
  usesOf(survey: Survey, name: string): readonly Need[];
}

export class NeedFinder {
  private readonly edges = new Map<Survey, number>();
  private readonly followed = new Set<string>();
  /** The names that the top level does not call, or first gives to a macro, which may define them. */
  private readonly optional: Set<string>;
  private lacksSomething = false;
  private relatives: { loaded: Set<Survey>; loaders: Set<Survey>; beside: Set<Survey> } | undefined;

  constructor(
    private readonly survey: Survey,
    private readonly program: Program,
  ) {
    this.optional = new Set(survey.needs.flatMap(([name, use]) => (use === "value" ? name : [])));
  }

  /** In the order in which they are to be loaded. */
  find(): Edge<Survey>[] {
    const { survey } = this;
    const { graph, providers } = this.program;
    // Reading `DF:die` before DF is an alias would make it a context of its own.
    for (const prefix of survey.prefixes.inCode)
      if (providers.aliases.has(prefix)) this.supply([prefix, "context"], survey);
    for (const need of survey.needs) this.supply(need, survey);

    const loads = graph.loadsOf(survey);
    const isLoadedIntoContext = loads.length === 1 && loads[0]!.intoContext;
    const loader = (this.lacksSomething || isLoadedIntoContext) && this.loader();
    if (loader) this.edges.set(loader, STRENGTH.loader);
    if (this.edges.size === 0) return [];

    const { loaders, beside } = this.related();
    // A loader itself loads what it puts before this file.
    const isWithinLoader = [...this.edges.keys()].some((each) => loaders.has(each));
    const edges = [...this.edges].filter(([to]) => !isWithinLoader || loaders.has(to) || !beside.has(to));
    const positions = new Map([...beside].map((each, at) => [each, at]));
    const position = (to: Survey): number => (loaders.has(to) ? positions.size : (positions.get(to) ?? -1));
    // A file that loads others by computed paths probably loads those that it seems to need.
    const isLoader = survey.loads.some(({ isExact }) => !isExact);
    return edges
      .sort(([a], [b]) => position(a) - position(b))
      .map(([to, strength]) => ({ to, strength: isLoader && strength < STRENGTH.loader ? STRENGTH.load : strength }));
  }

  /** `user` is the file in whose code the name stands. */
  private supply(need: Need, user: Survey): void {
    const [name, use] = need;
    const { providers } = this.program;
    const candidates = providers.of(need);
    const provider = candidates && this.choose(candidates, use, user);
    if (provider) {
      // What a function calls comes before its file, which may take global names from it when it is read.
      if (use !== "context") this.follow(provider, candidates.name);
      if (use === "context")
        for (const each of this.related().beside) if (candidates.files.has(each)) this.add(each, use);
      if (provider !== user) this.add(provider, use);
    } else if (use !== "value") {
      this.lacksSomething ||= user === this.survey && !this.optional.has(name);
      const owners = providers.ofContext(contextOf(name) ?? "");
      const owner = owners && this.choose(owners, use, user);
      if (owner && owner !== user) this.add(owner, "value");
    }
  }

  private follow(provider: Survey, name: string): void {
    const key = `${provider.file} ${name}`;
    if (this.followed.has(key) || this.followed.size >= MAX_FOLLOWED) return;
    this.followed.add(key);
    const { graph, providers } = this.program;
    const loaded = provider === this.survey ? [] : graph.loadsBy(provider).slice(0, MAX_FOLLOWED);
    for (const need of this.program.usesOf(provider, name)) {
      const files = providers.of(need)?.files;
      if (!isMethod(need[0]) && !loaded.some(({ to }) => files?.has(to))) this.supply(need, provider);
    }
  }

  private add(provider: Survey, use: Need[1]): void {
    if (provider === this.survey || provider.isBroken || this.program.preloaded.has(provider)) return;
    if (!this.related().loaded.has(provider))
      this.edges.set(provider, Math.max(STRENGTH[use], this.edges.get(provider) ?? 0));
  }

  /** Its own, else one that it loads, else its loader's, else the nearest library. */
  private choose(candidates: Candidates, use: Need[1], user: Survey): Survey | undefined {
    const { survey } = this;
    const { files } = candidates;
    // To add to a context is not to make it.
    const isOwn = (each: Survey): boolean =>
      files.has(each) && (use !== "context" || files.size === 1 || each !== survey);
    const known = [user, survey, ...this.program.preloaded].find(isOwn);
    if (known) return known;
    return this.relativeAmong(files, use) ?? this.strangerAmong(candidates, use);
  }

  private relativeAmong(files: ReadonlySet<Survey>, use: Need[1]): Survey | undefined {
    const { survey } = this;
    const { loaded, loaders, beside } = this.related();
    const isCandidate = (each: Survey): boolean => files.has(each) && each !== survey;
    const named = this.program.graph.loadsBy(survey).slice(0, MAX_FOLLOWED);
    const own = [...loaded, ...named.map(({ to }) => to)].find(isCandidate);
    // A variable that only one of several scripts sets is one that the file can do without.
    const takesScripts = use !== "value" || loaders.size === 1;
    const fits = ({ role }: Survey): boolean =>
      role === undefined || (takesScripts && (role === "script" || survey.role === "test"));
    return own ?? [...beside, ...loaders].find((each) => isCandidate(each) && fits(each));
  }

  /** A program that runs by itself takes nothing from another, and nobody takes a variable from one. */
  private strangerAmong(candidates: Candidates, use: Need[1]): Survey | undefined {
    const { survey } = this;
    const nearestWith = (role: Survey["role"]): Survey | undefined =>
      this.program.providers.nearestTo(survey, candidates, role);
    // Files that have nothing to do with each other all have their `x` and `n`.
    if (use === "value" && /^[a-z]{1,2}$/.test(candidates.name)) return undefined;
    const library = nearestWith(undefined);
    if (library) return library;
    if (use !== "value")
      return (
        (survey.role === "test" && nearestWith("test")) || (survey.isExecutable ? undefined : nearestWith("script"))
      );
    // A part of a page may set another context's variables for the other parts.
    const part = contextOf(candidates.name) === undefined ? undefined : nearestWith("script");
    return part?.isExecutable ? undefined : part;
  }

  private loader(): Survey | undefined {
    const { survey } = this;
    const { graph, preloaded } = this.program;
    const loaders = graph.loadsOf(survey).map(({ from }) => from);
    const fitting = loaders.filter(
      (each) => !each.isBroken && !preloaded.has(each) && (each.role !== "test" || survey.role === "test"),
    );
    const loader = nearest(fitting, survey.file);
    let above = loader;
    for (let depth = 0; above && depth < MAX_NESTING; depth++) above = graph.loadsOf(above)[0]?.from;
    return above ? undefined : loader;
  }

  private related(): NonNullable<NeedFinder["relatives"]> {
    if (!this.relatives) {
      const { graph } = this.program;
      const loaders = graph.loadersOf(this.survey);
      this.relatives = { loaded: graph.loadedBy(this.survey), loaders, beside: graph.besides(loaders) };
      for (const each of [this.survey, ...loaders]) this.relatives.beside.delete(each);
    }
    return this.relatives;
  }
}
