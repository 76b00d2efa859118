// Which of a project's files loads which, as far as their texts tell.
import { baseName, candidatesFor, foldersAbove, isAbsolutePath, tailsOf } from "../../../interpreter/search-path.js";
import { groupBy } from "../../collections.js";
import type { LoadCall } from "./load-calls.js";
import type { Survey } from "./survey.js";

export interface Load extends LoadCall {
  from: Survey;
  to: Survey;
}

/** A search along loads ends here, so that a long chain costs no more for each of its files than a short one. */
const MAX_REACHED = 100;

export class LoadGraph {
  private readonly byFile: Map<string, Survey>;
  private readonly byName: Map<string, Survey[]>;
  private readonly outgoing = new Map<Survey, Load[]>();
  private readonly incoming: Map<Survey, Load[]>;

  constructor(surveys: readonly Survey[]) {
    this.byFile = new Map(surveys.map((survey) => [survey.file, survey]));
    this.byName = groupBy(surveys, ({ file }) => baseName(file));
    for (const from of surveys)
      this.outgoing.set(
        from,
        from.loads.flatMap((call) => this.resolve(call, from)),
      );
    this.incoming = groupBy([...this.outgoing.values()].flat(), ({ to }) => to);
  }

  loadsBy(survey: Survey): readonly Load[] {
    return this.outgoing.get(survey)!;
  }

  loadsOf(survey: Survey): readonly Load[] {
    return this.incoming.get(survey) ?? [];
  }

  /** The files that `survey` is sure to load, at any remove. */
  loadedBy(survey: Survey): Set<Survey> {
    return reach(
      [survey],
      (each) => this.loadsBy(each),
      ({ to, isExact }) => (isExact ? to : undefined),
    );
  }

  /** The files that load `survey`, at any remove and the nearest first. */
  loadersOf(survey: Survey): Set<Survey> {
    return reach(
      [survey],
      (each) => this.loadsOf(each),
      ({ from }) => from,
    );
  }

  /** What `files` may load, at any remove and in the order of their texts. */
  besides(files: Iterable<Survey>): Set<Survey> {
    return reach(
      files,
      (each) => this.loadsBy(each),
      ({ to }) => to,
    );
  }

  private resolve(call: LoadCall, from: Survey): Load[] {
    const { path } = call;
    if (path === "" || /^https?:/.test(path)) return [];
    const names = /\.\w+$/.test(path) ? [path] : [path, `${path}.lsp`];
    const candidates = isAbsolutePath(path)
      ? []
      : names.flatMap((name) => candidatesFor(name, foldersAbove(from.file)));
    const found = this.byFile.get(candidates.find((file) => this.byFile.has(file)) ?? "");
    if (found) return found === from ? [] : [{ ...call, from, to: found }];
    const namesakes = this.byName.get(baseName(names.at(-1)!))?.filter((each) => each !== from) ?? [];
    for (const tail of tailsOf(names.at(-1)!)) {
      const to = nearest(
        namesakes.filter(({ file }) => `/${file}`.endsWith(`/${tail}`)),
        from.file,
      );
      if (to) return [{ ...call, isExact: undefined, from, to }];
    }
    return [];
  }
}

/** The first of those that are the fewest folders away from `file`. Going up counts for more than going down. */
export function nearest<Item extends { file: string }>(items: Iterable<Item>, file: string): Item | undefined {
  const folders = file.split("/").slice(0, -1);
  let best: { item: Item; distance: number } | undefined;
  for (const item of items) {
    const others = item.file.split("/").slice(0, -1);
    const differs = folders.findIndex((folder, at) => folder !== others[at]);
    const shared = differs < 0 ? folders.length : differs;
    const distance = (folders.length - shared) * 100 + others.length - shared;
    if (!best || distance < best.distance) best = { item, distance };
  }
  return best?.item;
}

function reach(
  starts: Iterable<Survey>,
  loadsAt: (survey: Survey) => readonly Load[],
  follow: (load: Load) => Survey | undefined,
): Set<Survey> {
  const reached = new Set<Survey>();
  const pending = [...starts];
  for (const survey of pending) {
    for (const load of loadsAt(survey)) {
      if (reached.size >= MAX_REACHED) return reached;
      const next = follow(load);
      if (!next || reached.has(next)) continue;
      reached.add(next);
      pending.push(next);
    }
  }
  return reached;
}
