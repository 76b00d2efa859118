// Which of the names that only loading found are part of what a file offers. The others are its data, or its leftovers.
import { Builtin } from "../../../interpreter/builtin.js";
import type { LoadedDefinition } from "../../../interpreter/loaded-file.js";
import type { SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { List } from "../../../interpreter/sequences.js";
import { Context, Sym } from "../../../interpreter/symbols.js";
import { Quote, type Value } from "../../../interpreter/values.js";
import type { SourceDefinition } from "../code/definition.js";
import { contextOf, itemsOf, stringOf, termOf } from "../code/forms.js";
import { isGenericClass } from "../code/outline.js";
import type { ParsedFile } from "../static.js";
import { nameOf, syntaxOf } from "./live.js";
import { headName, ReachSearch, type Reach } from "./reach.js";

/** A loop that makes more variables than this is filling a table. */
const MAX_VARIABLES_PER_FORM = 500;

/** What a form of the file spells out. */
interface Spelling {
  /** Its symbols, and the words in its strings. */
  words: Set<string>;
  /** Their parts between hyphens and the like. */
  pieces: Set<string>;
}

export class ListingRules {
  private readonly counts = new Map<List, number>();
  private readonly calls = new Map<Value, Spelling>();
  private readonly statements = new Map<Value, Spelling>();
  private readonly reached = new Map<List, Reach>();
  /** The contexts that the file's text makes, and those that it defines something in. */
  private readonly made = new Set<string>();
  private readonly extended = new Set<string | undefined>();
  private readonly search: ReachSearch;
  private wordsOfFile: Set<string> | undefined;

  constructor(
    private readonly parsed: ParsedFile,
    private readonly definitions: ReadonlyMap<Sym, LoadedDefinition>,
    /** The names of the environment's variables. */
    private readonly environment: ReadonlySet<string>,
  ) {
    this.search = new ReachSearch(parsed.text.length);
    for (const { cause } of definitions.values()) this.counts.set(cause, (this.counts.get(cause) ?? 0) + 1);
    for (const { name } of parsed.outline.subclasses) this.made.add(name);
    for (const { name, kind, lambda } of parsed.outline.definitions) {
      if (kind === "context") this.made.add(name);
      else if (lambda) this.extended.add(contextOf(name));
    }
  }

  allow(made: SourceDefinition, definition: LoadedDefinition): boolean {
    const { symbol, value, form, cause, copied } = definition;
    if (/^\$|^$/.test(symbol.name)) return false;
    if (made.kind === "context") return headName(form) === "new" && this.isClass(made.name, definition);
    if (copied && headName(form) === "new") {
      // A copy of a context has a symbol for each parameter and local of its functions.
      if (made.kind === "variable" || isGeneric(copied)) return false;
      const name = contextOf(made.name)!;
      // In a script, a copy that adds nothing is an object.
      return this.extended.has(name) || (this.parsed.role === undefined && this.isClass(name, definition));
    }
    if (made.kind !== "variable" && made.kind !== "constant") return this.allowsFunction(made, definition);
    if (this.counts.get(cause)! > MAX_VARIABLES_PER_FORM) return false;
    if (copied) return value !== null && this.spelling(definition).words.has(termOf(made.name));
    return this.allowsValue(made, definition);
  }

  /** Whether the context that `new` made or filled is meant to be there, unlike one that a function makes for a caller. */
  isClass(name: string, definition: LoadedDefinition): boolean {
    if (this.made.has(name) || this.extended.has(name)) return true;
    return (!definition.indirect || isByMacro(definition)) && this.spelling(definition).words.has(name);
  }

  private allowsFunction(made: SourceDefinition, definition: LoadedDefinition): boolean {
    const { indirect } = definition;
    const term = termOf(made.name);
    if (this.spelling(definition).words.has(term)) return true;
    const isComposed = this.isComposed(term, definition);
    if (isCopy(definition)) return isComposed && !indirect;
    if (!indirect) return true;
    const hasDocstring = made.docstring !== undefined || stringOf(made.lambda?.body.slice(0, -1)[0]) !== undefined;
    if (this.isSetByName(definition)) return isByMacro(definition) || hasDocstring;
    // A counter at the end tells a name that was made up to be unique.
    return isComposed || !/\d$/.test(term) || this.isInFile(term);
  }

  private allowsValue(made: SourceDefinition, definition: LoadedDefinition): boolean {
    const { symbol, form, cause, indirect, topLevelForm } = definition;
    const term = termOf(made.name);
    const isAssignment = /^(set[qf]?|define|map|constant|struct)$/.test(headName(form));
    const isKey = term.startsWith("_") && !symbol.context.isMain;
    if (!isAssignment || isKey) return false;
    // Reading has seen this very form, and has found it to be scratch space.
    if (!indirect && form === cause && names(form, symbol) && made.kind === "variable") return false;
    if (this.spelling(definition).words.has(term)) return true;
    if (this.environment.has(term.toUpperCase()) || this.isSetByName(definition)) return false;
    if (indirect) return isByMacro(definition) && this.isComposed(term, definition) && !/\d$/.test(term);
    return form === topLevelForm || names(form, symbol) || (made.kind === "constant" && this.isInFile(term));
  }

  /** Whether the function that was called has the definition written in its body. */
  private isSetByName(definition: LoadedDefinition): boolean {
    const { symbol, form, cause, indirect } = definition;
    if (!indirect || !names(form, symbol)) return false;
    if (!this.reached.has(cause)) this.reached.set(cause, this.search.of(cause));
    const { lists, isPartial } = this.reached.get(cause)!;
    return lists.has(form) || (isPartial && !isByMacro(definition));
  }

  private isComposed(term: string, definition: LoadedDefinition): boolean {
    const { pieces } = this.spelling(definition);
    return piecesOf(term).some((piece) => pieces.has(piece));
  }

  private isInFile(term: string): boolean {
    return (this.wordsOfFile ??= new Set(this.parsed.text.split(/[\s()'"{}:]+/))).has(term);
  }

  /** All the arguments of a call may be names, but of other code only its data. */
  private spelling({ cause, topLevelForm, indirect }: LoadedDefinition): Spelling {
    const [form, known] = indirect ? [cause, this.calls] : [topLevelForm, this.statements];
    if (!known.has(form)) {
      const syntax = syntaxOf(form);
      const words = new Set(indirect ? itemsOf(syntax).slice(1).flatMap(wordsIn) : dataIn(syntax).flatMap(wordsIn));
      known.set(form, { words, pieces: new Set([...words].flatMap(piecesOf)) });
    }
    return known.get(form)!;
  }
}

function dataIn(node: SyntaxNode): SyntaxNode[] {
  return node.type === "quote" || node.type === "string" ? [node] : itemsOf(node).flatMap(dataIn);
}

function wordsIn(node: SyntaxNode): string[] {
  if (node.type === "list") return node.items.flatMap(wordsIn);
  if (node.type === "quote") return node.quoted ? wordsIn(node.quoted) : [];
  return node.type === "string" ? [node.value, ...node.value.split(/[\s()']+/)].map(termOf) : [node.value];
}

function piecesOf(name: string): string[] {
  return name.toLowerCase().match(/\p{L}{2,}/gu) ?? [];
}

/** Whether the form has the symbol where a defining form has its name. */
function names(form: List, symbol: Sym): boolean {
  const nameIn = (item: Value | undefined): Value | undefined => {
    if (item instanceof List) return headName(item) === "global" ? nameIn(item.at(1)) : item.at(0);
    return item instanceof Quote ? item.quoted : item;
  };
  return form.items.some((item, at) => at % 2 === 1 && nameIn(item) === symbol);
}

function isByMacro({ cause }: LoadedDefinition): boolean {
  const head = cause.at(0);
  const called = head instanceof Sym ? head.value : head;
  const callee = called instanceof Context ? called.functorValue : called;
  return callee instanceof List && callee.kind === "lambda-macro";
}

/** Whether the value is one that another symbol had already. */
function isCopy({ value, form, copied }: LoadedDefinition): boolean {
  if (value instanceof Builtin) return headName(form) !== "import" && !value.foreign;
  const given = form.at(form.length - 1);
  return copied !== undefined || (headName(given) === "eval" && /^(sym)?$/.test(headName((given as List).at(1))));
}

/** Whether it is one of the members of `Class` or `Tree`, or a copy of one at any remove. */
function isGeneric(member: Sym): boolean {
  if (isGenericClass(member.context.name)) return true;
  // Only their default functors are ever copied, and a copy keeps the `new` as its origin until it is defined anew.
  const isCopied = member.name === member.context.name && headName(member.origin) === "new";
  return isCopied && (member.value === null || isPlainConstructor(member.value));
}

function isPlainConstructor(value: Value): boolean {
  const words = (item: Value): string =>
    item instanceof List ? `(${item.items.map(words).join(" ")})` : item instanceof Sym ? nameOf(item) : "?";
  return value instanceof List && value.length === 2 && words(value) === "(() (cons (context) (args)))";
}
