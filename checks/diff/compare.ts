// Compares what two releases offer. It is a pure function of the two, for libraries and for the manual alike.
import { type Api, type ApiName, isInherited, isPublic } from "./api.js";
import { compareCalls } from "./calls.js";
import {
  breaking,
  type Change,
  type ChangeKind,
  type Difference,
  extending,
  harmless,
  highestLevel,
  type Level,
  phrase,
  type ChangeText,
} from "./change.js";
import { FileMoves } from "./files.js";
import { type NameMatch, matchNames, NameTable, spellingsOf } from "./matching.js";
import { patternsNotIn } from "./patterns.js";

/** What is removed is in the order of the old release, and all else in that of the new one. */
export function compareApis(older: Api, newer: Api): Change[] {
  return new Comparison(older, newer).changes();
}

class Comparison {
  private readonly before: NameTable;
  private readonly after: NameTable;
  private readonly matches: NameMatch[];
  private readonly files: FileMoves;
  /** Most files of a release are, and reading their parameters would be most of the work. */
  private readonly unchangedFiles = new Set<string>();
  /** Whether one side is an old index, so that a difference may be in what nldoc knew rather than in the code. */
  private readonly isUneven: boolean;

  constructor(
    private readonly older: Api,
    private readonly newer: Api,
  ) {
    this.before = new NameTable(older);
    this.after = new NameTable(newer);
    const offered = older.names.filter((named) => isPublic(named) && !this.before.isOnlyComment(named));
    this.matches = matchNames(offered, this.after);
    this.files = new FileMoves(older, newer, this.matches);
    for (const [file, { text }] of newer.sources ?? []) {
      if (text === older.sources?.get(file)?.text) this.unchangedFiles.add(file);
    }
    this.isUneven = Boolean(older.isUnrelated) !== Boolean(newer.isUnrelated);
  }

  changes(): Change[] {
    const removed: Change[] = [];
    const origins = new Map<ApiName, ApiName>();
    for (const match of this.matches) {
      const loss = this.lossOf(match);
      if (loss) removed.push(changeOf(match.before, "removed", "major", [loss]));
      else if (match.after && !match.isShared && !origins.has(match.after)) origins.set(match.after, match.before);
    }
    const others = this.newer.names.flatMap((after) => {
      const before = origins.get(after);
      return before ? this.changesOf(before, after) : this.isAdded(after) ? [addition(after)] : [];
    });
    return [...removed, ...this.files.changes(), ...others];
  }

  /** Why callers no longer have the old name, if they do not. */
  private lossOf({ before, after, isShared }: NameMatch): ChangeText | undefined {
    if (!after && this.isDisputed(before, this.newer)) return undefined;
    if (after?.flags.includes("internal")) return phrase`is now internal`;
    if (after?.isUndefined && before.isUndefined === false) return phrase`is still documented, but no longer defined`;
    if (after) {
      const isLost = isShared && !this.isUneven && !this.files.stillLoads(before.source.file, after.source.file);
      return isLost ? phrase`is removed from ${before.source.file}` : undefined;
    }
    // The loss of a context is that of its names, and what a class inherited goes with it.
    const hasContext = this.after.hasContextOf(before);
    if (before.kind === "context" ? hasContext : isInherited(before) && !hasContext) return undefined;
    if (before.inheritedFrom !== undefined) return phrase`is no longer inherited from ${before.inheritedFrom}`;
    return isInherited(before) ? phrase`is no longer inherited` : phrase`is removed`;
  }

  private isAdded(named: ApiName): boolean {
    if (!isPublic(named) || isInherited(named) || this.isDisputed(named, this.older)) return false;
    if (this.isUneven && this.before.namesakesOf(named).length > 0) return false;
    if (this.after.isOnlyComment(named) || (named.kind === "context" && this.before.hasContextOf(named))) return false;
    return !this.before
      .namesakesOf(named)
      .some((each) => isPublic(each) && (each.kind !== "context" || !isCalled(named)));
  }

  /** Whether the `other` release may lack a name only because the first release of nldoc listed names differently. */
  private isDisputed(named: ApiName, other: Api): boolean {
    if (!this.isUneven) return false;
    const { file } = named.source;
    const source = other.sources?.get(file);
    return (
      isGuess(named) ||
      this.wasMisread(named) ||
      (source !== undefined && (!other.files.has(file) || source.mentions(named.name)))
    );
  }

  /** The first release of nldoc took every .lisp file for Common Lisp. */
  private wasMisread({ source: { file } }: ApiName): boolean {
    return /\.lisp$/i.test(file) && (this.newer.sources ?? this.older.sources)?.get(file)?.language === "newlisp";
  }

  private changesOf(before: ApiName, after: ApiName): Change[] {
    // What happens to an inherited method is said once, of the method that it comes from.
    const origin = before.inheritedFrom;
    if (origin !== undefined && origin === after.inheritedFrom && this.before.all(origin).some(isPublic)) return [];
    if (this.isUneven && (isInherited(before) || isInherited(after) || after.isApart || this.wasMisread(after)))
      return [];
    const changes = [this.moveOf(before, after), this.alterationOf(before, after), deprecationOf(before, after)];
    return changes.filter((change) => change !== undefined);
  }

  private moveOf(before: ApiName, after: ApiName): Change | undefined {
    const [from, to] = [before.source.file, after.source.file];
    if (this.files.pathOf(from) === to || isInherited(before) || isInherited(after)) return undefined;
    if (this.isDisputed(before, this.newer)) return undefined;
    if (this.files.stillLoads(from, to))
      return changeOf(after, "moved", "patch", [phrase`has moved from ${from} to ${to}`]);
    return changeOf(after, "moved", "major", [phrase`has moved from ${from} to ${to}, which callers must now load`]);
  }

  private alterationOf(before: ApiName, after: ApiName): Change | undefined {
    const differences = [
      ...compareKinds(before, after),
      ...this.compareCalls(before, after),
      ...(this.isUneven ? [] : [...this.compareParents(before, after), ...this.compareAliases(before, after)]),
    ];
    const patterns = {
      removed: patternsNotIn(before.syntax, after.syntax),
      added: patternsNotIn(after.syntax, before.syntax),
    };
    const isRewritten = patterns.removed.length + patterns.added.length > 0;
    // Patterns that nldoc made from the code say nothing that the code has not.
    const isStated = before.documented && after.documented && !this.isUneven;
    if (differences.length === 0 && isRewritten && isStated) differences.push(harmless`has other call patterns`);
    if (differences.length === 0) return undefined;
    const details = differences.map((each) => each.phrase);
    const change = changeOf(after, "changed", highestLevel(differences), details);
    return isRewritten ? { ...change, patterns } : change;
  }

  private compareCalls(before: ApiName, after: ApiName): Difference[] {
    const isUnchanged = before.source.file === after.source.file && this.unchangedFiles.has(after.source.file);
    if (isUnchanged && !isInherited(before) && before.syntax.join() === after.syntax.join()) return [];
    return compareCalls(this.withOriginsCode(before, this.before), this.withOriginsCode(after, this.after));
  }

  /** The code of an inherited method stands with its parent. */
  private withOriginsCode(named: ApiName, table: NameTable): ApiName {
    const [origin] = named.inheritedFrom === undefined ? [] : table.all(named.inheritedFrom);
    return origin ? { ...named, signature: origin.signature } : named;
  }

  private compareParents(before: ApiName, after: ApiName): Difference[] {
    if (before.parent === after.parent) return [];
    // Every class comes from the built-in one, whose constructor is lost as a method if it is.
    const isKept =
      before.parent === undefined || before.parent === "Class" || this.after.ancestorsOf(after).includes(before.parent);
    if (!isKept) return [breaking`no longer inherits from ${before.parent!}`];
    return after.parent === undefined ? [] : [extending`now inherits from ${after.parent}`];
  }

  private compareAliases(before: ApiName, after: ApiName): Difference[] {
    const lacking = (named: ApiName, table: NameTable): string[] =>
      spellingsOf(named).filter((name) => table.namesakesOf({ ...named, name, aliases: [] }).length === 0);
    const isAliased = before.aliases.length + after.aliases.length > 0;
    const [lost, gained] = isAliased ? [lacking(before, this.after), lacking(after, this.before)] : [[], []];
    return [
      ...lost.map((spelling) => breaking`can no longer be written ${spelling}`),
      ...gained.map((spelling) => extending`can also be written ${spelling}`),
    ];
  }
}

/** Whether releases of nldoc disagree on listing such a name. */
function isGuess(named: ApiName): boolean {
  return isInherited(named) || (!named.documented && !["function", "macro"].includes(useOf(named) ?? ""));
}

function compareKinds(before: ApiName, after: ApiName): Difference[] {
  const differences: Difference[] = [];
  const [was, is] = [useOf(before), useOf(after)];
  if (isCalled(before) && after.kind === "context" && !isCalled(after))
    differences.push(breaking`can no longer be called`);
  if (was !== is && was !== undefined && is !== undefined) {
    differences.push({
      level: was === "constant" && is === "variable" ? "minor" : "major",
      phrase: [`was a ${was}, and is now a ${is}`],
    });
  }
  const [wasGlobal, isGlobal] = [before.flags.includes("global"), after.flags.includes("global")];
  if (wasGlobal !== isGlobal) differences.push(isGlobal ? extending`is now global` : breaking`is no longer global`);
  return differences;
}

function isCalled({ syntax }: ApiName): boolean {
  return syntax.some((pattern) => pattern.startsWith("("));
}

/** What a caller can do with a name. Undefined for a context, which may be called too, and for a project's own kinds. */
function useOf({ kind, isUndefined }: ApiName): string | undefined {
  if (isUndefined) return undefined;
  if (["function", "foreign", "builtin", "defun"].includes(kind)) return "function";
  return ["macro", "variable", "constant"].includes(kind) ? kind : undefined;
}

function deprecationOf(before: ApiName, after: ApiName): Change | undefined {
  if (before.flags.includes("deprecated") || !after.flags.includes("deprecated")) return undefined;
  return changeOf(after, "deprecated", "minor", [[after.advice ? `is deprecated: ${after.advice}` : "is deprecated"]]);
}

function addition(named: ApiName): Change {
  const change = changeOf(named, "added", "minor", named.summary ? [[named.summary]] : []);
  return named.syntax.length > 0 ? { ...change, patterns: { removed: [], added: named.syntax } } : change;
}

function changeOf(
  { name, kind, source, url }: ApiName,
  change: ChangeKind,
  level: Level,
  details: ChangeText[],
): Change {
  return { name, change, level, kind, details, source, url };
}
