// Plans from the surveys of all files what is loaded before each. docs/loading.md has the rules.
import { remembered } from "../../../model/remembered.js";
import { groupBy } from "../../collections.js";
import { withoutAlias, type Aliases } from "../code/aliases.js";
import type { FilePlan } from "../options.js";
import type { CallerUses } from "../references/uses.js";
import { breakCycles, type Edge } from "./cycles.js";
import { LoadGraph, type Load } from "./load-graph.js";
import { NeedFinder, STRENGTH, type Program } from "./needs.js";
import { Providers } from "./providers.js";
import type { Need, Survey } from "./survey.js";

export interface Plan {
  /** In the order in which loading costs least: each comes right after the first of its needs, or after a sibling. */
  files: Map<string, FilePlan>;
  /** The files that are the first of another's needs. */
  bases: Set<string>;
  /** The project's files that each names in a `load`. */
  loads: Map<string, string[]>;
  aliases: Aliases;
}

/** A need that has a longer chain behind it comes first, so that its state is shared and not built again. */
const LONG_CHAIN = 12;

/** `preload` names those of the surveyed files that are loaded before all others. The order of `surveys` plays no part. */
export function planLoading(surveys: readonly Survey[], preload: readonly string[] = []): Plan {
  const sorted = surveys.toSorted((a, b) => (a.file < b.file ? -1 : 1));
  const graph = new LoadGraph(sorted);
  const providers = new Providers(sorted, graph);
  const preloaded = new Set(sorted.filter(({ file }) => preload.includes(file)));
  const program: Program = { graph, providers, preloaded, usesOf: usesByFunction(providers.aliases) };

  const byName = new Map(
    sorted.map((survey) => [survey, preloaded.has(survey) ? [] : new NeedFinder(survey, program).find()]),
  );
  const edges = new Map(sorted.map((survey) => [survey, withOwnLoads(survey, byName, program)]));
  const needs = longChainsFirst(breakCycles(edges), edges);
  const used = usedAmong(sorted, byName, graph);

  const files = new Map<string, FilePlan>();
  const followers = groupBy(sorted, (survey) => needs.get(survey)![0]);
  const pending = followers.get(undefined)?.toReversed() ?? [];
  for (let survey = pending.pop(); survey; survey = pending.pop()) {
    const { inCode, inTags } = survey.prefixes;
    const own = needs.get(survey)!.map(({ file }) => file);
    const spelt = new Set([
      ...inCode,
      ...inTags,
      ...survey.needs.map(([name]) => name),
      ...survey.contexts.map(([name]) => name),
    ]);
    const aliases = [...spelt].flatMap((alias): [string, string][] =>
      providers.aliases.has(alias) ? [[alias, providers.aliases.get(alias)!]] : [],
    );
    files.set(survey.file, {
      ...(own.length > 0 && { needs: own }),
      ...(aliases.length > 0 && { aliases }),
      ...(survey.role !== undefined && used.has(survey) && { isUsed: true }),
    });
    for (const follower of followers.get(survey)?.toReversed() ?? []) pending.push(follower);
  }
  const loads = new Map(sorted.map((survey) => [survey.file, graph.loadsBy(survey).map(({ to }) => to.file)]));
  const bases = new Set([...followers.keys()].flatMap((survey) => survey?.file ?? []));
  return { files, bases, loads, aliases: providers.aliases };
}

/** What a file loads anyway can be loaded before it, and then once for all files that load it. */
function withOwnLoads(
  survey: Survey,
  byName: ReadonlyMap<Survey, Edge<Survey>[]>,
  { graph, preloaded }: Program,
): Edge<Survey>[] {
  const edges = new Map(byName.get(survey)!.map((edge) => [edge.to, edge]));
  const loads = preloaded.has(survey) ? [] : graph.loadsBy(survey);
  const lines = new Map(loads.length > 0 ? survey.defines : []);
  const isIndependent = ({ to, line }: Load): boolean => {
    const needed = byName.get(to)!;
    const loaders = needed.length > 0 ? graph.loadersOf(to) : undefined;
    return (
      !needed.some((edge) => edge.to === survey || loaders!.has(edge.to)) &&
      to.defines.every(([name]) => (lines.get(name) ?? line) >= line)
    );
  };
  for (const load of loads) {
    const { to } = load;
    if (!load.isUnconditional || to.isBroken || preloaded.has(to) || !isIndependent(load)) continue;
    // It takes its place in the order of the loads.
    edges.delete(to);
    edges.set(to, { to, strength: STRENGTH.load });
  }
  return [...edges.values()];
}

function longChainsFirst(order: Survey[], edges: ReadonlyMap<Survey, Edge<Survey>[]>): Map<Survey, Survey[]> {
  const depths = new Map<Survey, number>();
  const needs = new Map<Survey, Survey[]>();
  for (const survey of order) {
    const own = edges.get(survey)!.map(({ to }) => to);
    const depth = own.reduce((most, each) => Math.max(most, depths.get(each)!), 0);
    if (depth > LONG_CHAIN)
      own.unshift(
        ...own.splice(
          own.findIndex((each) => depths.get(each) === depth),
          1,
        ),
      );
    depths.set(survey, depth + 1);
    needs.set(survey, own);
  }
  return needs;
}

/** The files on which one other than a test builds. */
function usedAmong(surveys: Survey[], byName: ReadonlyMap<Survey, Edge<Survey>[]>, graph: LoadGraph): Set<Survey> {
  const used = new Set<Survey>();
  for (const survey of surveys) {
    for (const { to } of graph.loadsBy(survey)) if (survey.role !== "test" || to.role === "script") used.add(to);
    if (survey.role === "test") continue;
    for (const { to, strength } of byName.get(survey)!) if (strength !== STRENGTH.loader) used.add(to);
  }
  return used;
}

function usesByFunction(aliases: Aliases): Program["usesOf"] {
  const known = new Map<Survey, { byName: Map<string, CallerUses>; scratch: Set<string> }>();
  return (survey, name) => {
    const { byName, scratch } = remembered(known, survey, () => ({
      byName: new Map(survey.uses.callers.map((uses) => [withoutAlias(uses.caller ?? "", aliases), uses])),
      scratch: new Set(survey.uses.scratch),
    }));
    const needs: Need[] = [];
    for (const copy of survey.copies) if (withoutAlias(copy[0], aliases) === name) needs.unshift([copy[1], "context"]);
    const { calls = [], values = [] } = byName.get(name) ?? {};
    for (const call of calls) if (!scratch.has(call[0])) needs.push([call[0], "call"]);
    for (const value of values) if (!scratch.has(value)) needs.push([value, "value"]);
    return needs;
  };
}
