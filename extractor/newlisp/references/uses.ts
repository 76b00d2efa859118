// What is kept of a file's references between builds: enough to tell who uses a name, and small.
import { contextOf } from "../code/forms.js";
import type { ParsedFile } from "../static.js";
import type { Reference, Role } from "./reference.js";
import { scanReferences } from "./scanner.js";

/** The names that one function, or the top level of the file, uses. Each comes once, or twice if it is also called. */
export interface CallerUses {
  caller?: string;
  /** Read, set or passed. */
  values: string[];
  /** The first call of each name, with its line and its offsets. */
  calls: [name: string, line: number, start: number, end: number, receiver?: string][];
}

export interface FileUses {
  callers: CallerUses[];
  /** The names in MAIN that it sets. A namesake in an unrelated file is not what it means by them. */
  scratch: string[];
}

const USING_ROLES: ReadonlySet<Role> = new Set(["call", "value", "quoted", "assignment"]);

/** `references` spares a second scan to a caller that has them. */
export function usesOf(
  parsed: Pick<ParsedFile, "tree" | "lines" | "outline">,
  references: readonly Reference[] = scanReferences(parsed),
): FileUses {
  const byCaller = new Map<string | undefined, { values: Set<string>; calls: Map<string, CallerUses["calls"][0]> }>();
  const free = new Set<string>();
  for (const reference of references) {
    if (reference.isBuiltin || reference.binding) continue;
    const { name, role, owner, form, receiver } = reference;
    if (name === owner || !USING_ROLES.has(role)) continue;
    let uses = byCaller.get(owner);
    if (!uses) byCaller.set(owner, (uses = { values: new Set(), calls: new Map() }));
    free.add(name);
    const key = receiver === undefined ? name : receiver + name;
    if (form && !uses.calls.has(key)) {
      const call: CallerUses["calls"][0] = [name, parsed.lines.lineAt(form.start), form.start, form.end];
      if (receiver !== undefined) call.push(receiver);
      uses.calls.set(key, call);
    } else if (!form && owner !== undefined) uses.values.add(name);
  }
  const callers: CallerUses[] = [];
  byCaller.forEach((uses, caller) => {
    const values = [...uses.values];
    const calls = [...uses.calls.values()];
    callers.push(caller === undefined ? { values, calls } : { caller, values, calls });
  });
  return { callers, scratch: [...scratchOf(references)].filter((name) => free.has(name)) };
}

/** The names in MAIN that a file sets. */
export function scratchOf(references: readonly Reference[]): Set<string> {
  const names = new Set<string>();
  for (const { name, role, binding } of references) {
    if (role === "assignment" && !binding && contextOf(name) === undefined) names.add(name);
  }
  return names;
}
