// The built-ins that are about regular expressions alone.
import type { Builtins } from "../../builtin.js";
import { characterCount } from "../../bytes.js";
import type { Match } from "../../regex/index.js";
import { keep, List } from "../../sequences.js";
import { asCount, asString, optional } from "../../unpack.js";
import type { Value } from "../../values.js";
import { asRegexOptions, CAPTURE_COUNT, RegexState } from "./matching.js";

export const patterns: Builtins = {
  regex: {
    syntax: ["(regex str-pattern str-text [regex-option [int-offset]])"],
    summary: "Matches a regular expression, and lists the text, offset and length of the match and of each group.",
    run([pattern, subject, options, offset], lisp) {
      const [source, text] = [asString(pattern), asString(subject)];
      const matcher = lisp.extension(RegexState);
      const regex = matcher.compile(source, optional(options, asRegexOptions, 0));
      const match = matcher.match(regex, text, optional(offset, asCount, 0));
      return match ? new List(describeGroups(match, text, regex.utf8)) : null;
    },
  },
  "regex-comp": {
    syntax: ["(regex-comp str-pattern [int-option])"],
    summary: "Compiles a regular expression for use with the option 0x10000.",
    run: ([pattern, options], lisp) =>
      lisp.extension(RegexState).precompile(asString(pattern), optional(options, asRegexOptions, 0)),
  },
  $: {
    syntax: ["($ int-idx)"],
    summary: "Gives one of $0 to $15, the groups of the last match, by its number.",
    run: ([index], lisp) => keep(lisp.extension(RegexState).captures[asCount(index)]?.value ?? null),
  },
};

function describeGroups(match: Match, text: string, inCharacters: boolean): Value[] {
  const described: Value[] = [];
  if (match.groups.length > CAPTURE_COUNT) return described;
  match.groupStarts().forEach((start, index) => {
    const group = match.groups[index] ?? "";
    if (inCharacters) described.push(group, characterCount(text.slice(0, Math.max(start, 0))), characterCount(group));
    else described.push(group, start, group.length);
  });
  return described;
}
