// The call patterns of `@syntax`.
import { withSingleSpaces } from "../markup/lines.js";
import { decodeEntities } from "../markup/newlispdoc/entities.js";

/** The name that a pattern documents, as it is spelt there: `Geo:area`, `:size`, `retries`. */
export function nameInSyntax(pattern: string): string {
  const { 1: colon = "", 2: name = "" } = /^\(*\s*(?:(:)\s*)?(\[[^\]]+\](?=[\s)]|$)|[^\s()]*)/.exec(pattern)!;
  const isQuoted = !pattern.startsWith("(") && /^(<\w.*>|'.+')$/.test(name);
  return colon + decodeEntities(isQuoted ? name.slice(1, -1) : name);
}

/** The variable of a pattern that shows how to set it: `(set 'retries <n>)`, `(setq retries <n>)`. */
export function assignedInSyntax(pattern: string): string | undefined {
  return /^\((?:(?:set|constant) +(?:\(global +)?'|(?:set[qf]|define) +)([^\s()<>[\]'"][^\s()]*)/.exec(pattern)?.[1];
}

/** A pattern without the angle brackets around its parameters. */
export function plainSyntax(pattern: string): string {
  const operator = /^\(+\s*[^\s()]*/.exec(pattern)?.[0] ?? "";
  const rest = pattern
    .slice(operator.length)
    .replace(/<br ?\/?>$/, "")
    .replace(/<([^\s<>=-](?:->(?=[\w-]{1,40}>)|[^<>]){0,80})>(?=([a-z<])?)/g, (_, name: string, touching) =>
      touching ? `${name} ` : name,
    );
  return withSingleSpaces(decodeEntities(operator + rest)).trim();
}

/** The words of a plain pattern, after its operator, that may name parameters. */
export function parametersInSyntax(pattern: string): string[] {
  return pattern.match(/[^\s()[\]|,.]+/g)?.slice(1) ?? [];
}

/** The anchor that newlispdoc gives a name. */
export function anchorOf(name: string): string {
  const colon = name.indexOf(":");
  const anchor = colon < 0 ? `_${name}` : `${name.slice(0, colon)}_${name.slice(colon + 1)}`;
  return /\s/.test(name) ? anchor.replace(/\s/g, "_") : anchor;
}
