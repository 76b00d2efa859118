// The TextMate grammar of newLISP. Its built-ins and tags come from their declarations.
import { TAGS } from "../../extractor/tags/table.js";
import { core } from "../../interpreter/builtins/core/index.js";
import { BUILTINS } from "../../interpreter/builtins/index.js";

interface Rule {
  name?: string;
  match?: string;
  begin?: string;
  end?: string;
  include?: string;
  captures?: Record<number, Rule>;
  patterns?: Rule[];
}

/** As in the reader, only these end a symbol: even `;` and `{` do not. */
const PART = String.raw`[^\s"'():,]`;
const SYMBOL = String.raw`[^\s"'():,;#{\[]${PART}*`;
const END = `(?!${PART})`;

function anyOf(names: Iterable<string>): string {
  return `(?:${[...names].map((name) => name.replace(/[$*+.?^|]/g, "\\$&")).join("|")})`;
}

/** The forms of the language itself, which decide what is evaluated. */
function isKeyword(name: string): boolean {
  return "compile" in (core[name] ?? {});
}

function builtins(isWanted: (name: string) => boolean): string {
  const wanted = Object.entries(BUILTINS).filter(([name]) => name !== ":" && isWanted(name));
  return anyOf(wanted.flatMap(([name, { aliases = [] }]) => [name, ...aliases])) + END;
}

function scope(name: string): Rule {
  return { name: `${name}.newlisp` };
}

function token(name: string, match: string): Rule {
  return { ...scope(name), match };
}

const CONTEXT = scope("entity.name.namespace");

const COMMENT: Rule = {
  ...scope("comment.line"),
  begin: "[;#]+",
  end: "$",
  patterns: [
    {
      match: String.raw`\G\s*(?:(@(?i:${anyOf(TAGS.keys())})(?![\w-]))|(@[a-zA-Z][\w-]*))`,
      captures: { 1: scope("storage.type.tag"), 2: scope("entity.other.attribute-name.tag") },
    },
    token("storage.type.tag", String.raw`@link\b`),
    token("variable.parameter", String.raw`<[\w?-]+>`),
  ],
};

const STRINGS: Rule[] = [
  {
    ...scope("string.quoted.double"),
    begin: '"',
    end: '"',
    patterns: [token("constant.character.escape", String.raw`\\(?:\d{3}|x\h{2}|u\h{4}|.)`)],
  },
  { ...scope("string.quoted.other.braces"), begin: "\\{", end: "\\}", patterns: [{ include: "#braces" }] },
  { ...scope("string.quoted.other.text"), begin: String.raw`\[text\]`, end: String.raw`\[/text\]` },
];

const NAMES: Rule[] = [
  {
    match: String.raw`(?<=\()(define-macro|define|macro|def)\s*\(\s*(?:(${SYMBOL}):)?(${SYMBOL})`,
    captures: { 1: scope("keyword.control"), 2: CONTEXT, 3: scope("entity.name.function") },
  },
  {
    match: String.raw`(?<=\()(context)\s+'?(${SYMBOL})(?=\s*\))`,
    captures: { 1: scope("keyword.control"), 2: CONTEXT },
  },
  // What follows a colon is no built-in, however it is spelt.
  { match: `(${SYMBOL}):(?:${SYMBOL})?`, captures: { 1: CONTEXT } },
  token("entity.name.function.method", `:${SYMBOL}`),
  token("constant.language", `(?:nil|true|ostype|MAIN)${END}`),
  token("variable.language", String.raw`\$(?:\d+|args|count|idx|it|main-args)${END}`),
  token("keyword.control", `(?:fn|lambda)(?:-macro)?${END}|${builtins(isKeyword)}`),
  token(
    "support.function",
    builtins((name) => !isKeyword(name)),
  ),
  // Takes a whole symbol, so that no rule starts in the middle of one.
  token("meta.symbol", String.raw`\[[^\]]*\]|${SYMBOL}`),
];

export const GRAMMAR = {
  name: "newLISP",
  scopeName: "source.newlisp",
  patterns: [
    COMMENT,
    ...STRINGS,
    token("constant.numeric", String.raw`[+-]?(?:0[xX]\h+|0[bB][01]+|\d+L|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)`),
    token("keyword.operator.quote", "'"),
    ...NAMES,
  ],
  repository: { braces: { begin: "\\{", end: "\\}", patterns: [{ include: "#braces" }] } },
};
