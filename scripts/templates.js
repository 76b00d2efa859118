// Compiles the built-in templates to plain functions, which run several times faster than Handlebars' own output.
// It knows only the part of Handlebars that they use, and refuses the rest. Users' templates get all of Handlebars.
import Handlebars from "handlebars";

/** The source of the value that assets.d.ts declares for `*.hbs`. */
export function compileTemplate(text) {
  return `({ escape, each, isPresent }) => (view, options) => ${programOf(Handlebars.parse(text))}`;
}

const STATEMENTS = {
  ContentStatement: ({ value }) => JSON.stringify(value),
  MustacheStatement(node) {
    if (node.params.length > 0) refuse(node);
    return node.escaped ? `escape(${valueOf(node.path)})` : `(${valueOf(node.path)} ?? "")`;
  },
  BlockStatement: (node) => `(${(BLOCKS[node.path.original] ?? refuse)(node, valueOf(node.params[0]))})`,
  PartialStatement(node) {
    if (node.params.length > 0) refuse(node);
    const fields = (node.hash?.pairs ?? []).map(({ key, value }) => `${key}: ${valueOf(value)}`);
    const view = fields.length > 0 ? `Object.assign({}, view, { ${fields.join()} })` : "view";
    return `options.partials.${node.name.original}(${view}, options)`;
  },
};

const BLOCKS = {
  if: ({ program, inverse }, value) => `isPresent(${value}) ? ${programOf(program)} : ${programOf(inverse)}`,
  with: ({ program, inverse }, value) =>
    `isPresent(${value}) ? ((view) => ${programOf(program)})(${value}) : ${programOf(inverse)}`,
  each: (node, value) => (node.inverse ? refuse(node) : `each(${value}, (view) => ${programOf(node.program)})`),
};

function programOf(program) {
  return ['""', ...(program?.body ?? []).map((node) => (STATEMENTS[node.type] ?? refuse)(node))].join(" + ");
}

function valueOf(path) {
  if (path.type !== "PathExpression" || path.data || path.depth > 0) refuse(path);
  return `view${path.parts.map((part) => `?.[${JSON.stringify(part)}]`).join("")}`;
}

function refuse({ type, loc }) {
  throw new Error(`line ${loc.start.line}: a built-in template cannot use this ${type}`);
}
