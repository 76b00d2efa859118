// Whether a call that suited the old parameters still suits the new ones.
import type { ParameterUse } from "../parameters.js";
import { breaking, type Difference, extending, harmless } from "./change.js";

export interface ComparedSignature {
  /** Those that are given by position. */
  parameters: SignatureParameter[];
  keywords: SignatureParameter[];
  variadic: boolean;
}

export interface SignatureParameter {
  name: string;
  optional: boolean;
  /** As code. */
  default?: string;
  /** Known only from a definition's body. */
  use?: ParameterUse;
}

export function compareSignatures(older: ComparedSignature, newer: ComparedSignature): Difference[] {
  const differences = [
    ...(compareOrder(older, newer) ?? comparePositions(older, newer)),
    ...compareKeywords(older, newer),
  ];
  if (older.variadic && !newer.variadic) differences.push(breaking`no longer takes any number of arguments`);
  if (!older.variadic && newer.variadic) differences.push(extending`takes further arguments`);
  return differences;
}

/** Undefined if each parameter that kept its name also kept its position. */
function compareOrder(older: ComparedSignature, newer: ComparedSignature): Difference[] | undefined {
  const [before, after] = [namesOf(older), namesOf(newer)];
  if (before.every((name, index) => after[index] === name || !after.includes(name))) return undefined;
  const [keptBefore, keptAfter] = [
    before.filter((name) => after.includes(name)),
    after.filter((name) => before.includes(name)),
  ];
  const removed = before.filter((name) => !after.includes(name));
  const inserted = after.slice(0, after.lastIndexOf(keptAfter.at(-1)!)).filter((name) => !before.includes(name));
  if (keptBefore.join(" ") !== keptAfter.join(" ") || removed.length > 0 === inserted.length > 0) {
    return [breaking`the parameters are reordered, from ${before.join(" ")} to ${after.join(" ")}`];
  }
  return [
    ...removed.map((name) => breaking`the parameter ${name} is removed`),
    ...inserted.map((name) => breaking`the new parameter ${name} comes before others`),
  ];
}

function namesOf({ parameters }: ComparedSignature): string[] {
  return parameters.map(({ name }) => name);
}

function comparePositions(older: ComparedSignature, newer: ComparedSignature): Difference[] {
  const renamed = new Map(older.parameters.map(({ name }, index) => [name, newer.parameters[index]?.name ?? name]));
  const kept = older.parameters.flatMap((before, index) => {
    const after = newer.parameters[index];
    if (after) return compareParameters({ ...before, default: withNames(before.default, renamed) }, after);
    return newer.variadic ? [] : [breaking`the parameter ${before.name} is removed`];
  });
  const added = newer.parameters
    .slice(older.parameters.length)
    .map(({ name, optional }) =>
      optional ? extending`has the new optional parameter ${name}` : breaking`needs the new parameter ${name}`,
    );
  return [...kept, ...added];
}

/** A default may refer to another parameter, which may have been renamed. */
function withNames(code: string | undefined, renamed: ReadonlyMap<string, string>): string | undefined {
  return code?.replace(/"(?:[^"\\]|\\.)*"|'?[^\s()']+/g, (word) => renamed.get(word) ?? word);
}

function compareParameters(before: SignatureParameter, after: SignatureParameter): Difference[] {
  const renaming =
    before.name === after.name ? [] : [harmless`the parameter ${before.name} is now called ${after.name}`];
  const omission = compareOmission(before, after);
  return omission ? [...renaming, omission] : renaming;
}

/** What has changed for a caller who leaves the argument out. */
function compareOmission(before: SignatureParameter, after: SignatureParameter): Difference | undefined {
  const { name } = after;
  if (before.default !== undefined && after.default !== undefined) {
    if (before.default === after.default) return undefined;
    return breaking`the default of ${name} is now ${after.default}, and was ${before.default}`;
  }
  if (before.default !== undefined) {
    // A body that tests the parameter may supply the same value in a way that cannot be read from it.
    if (after.use === "tested" && before.use !== "tested")
      return harmless`the body now supplies the default of ${name}`;
    return breaking`${name} has lost its default, ${before.default}`;
  }
  if (after.default !== undefined && before.use === "tested" && after.use === "tested") {
    return breaking`the default of ${name} is now ${after.default}, and was ${"nil"}`;
  }
  // That a body stops testing a parameter says little: it may have chosen between types.
  if (before.optional && !after.optional && before.use === undefined) return breaking`${name} is no longer optional`;
  const isStated = after.default !== undefined || after.use === undefined;
  return !before.optional && after.optional && isStated ? extending`${name} is now optional` : undefined;
}

function compareKeywords(older: ComparedSignature, newer: ComparedSignature): Difference[] {
  const kept = older.keywords.flatMap((before) => {
    const after = newer.keywords.find(({ name }) => name === before.name);
    if (after) return compareParameters(before, after);
    return newer.variadic ? [] : [breaking`the keyword ${before.name} is removed`];
  });
  if (older.variadic) return kept;
  const added = newer.keywords.filter(({ name }) => !older.keywords.some((before) => before.name === name));
  return [...kept, ...added.map(({ name }) => extending`has the new keyword ${name}`)];
}
