// The answers of `help` and its kin. This is a bundle of its own, which fallbacks.ts loads on first use.
import { nameOf } from "../../extractor/newlisp/loading/live.js";
import { isatty } from "node:tty";
import { entryText } from "../../emitters/text/entry.js";
import { Builtin } from "../../interpreter/builtin.js";
import { decodeUtf8, encodeUtf8 } from "../../interpreter/bytes.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { display } from "../../interpreter/printer.js";
import { List } from "../../interpreter/sequences.js";
import { Context, DynamicSymbol, Sym } from "../../interpreter/symbols.js";
import { type Argument, asSymbol } from "../../interpreter/unpack.js";
import { truth, type Value } from "../../interpreter/values.js";
import { withoutControls } from "../../model/diagnostics.js";
import { inAnyContext } from "../../model/names.js";
import { forOutput, paint } from "../colours.js";
import { installedHelp } from "../installed.js";
import { PREDEFINED } from "../predefined.js";
import { matchingNames, search, unknownName } from "../search.js";
import { footerOf, FULL_WIDTH, methodsOf, tableOf } from "../showing.js";
import { listingOf, type Listing, type Topic } from "../topic.js";
import { sourceFormOf } from "./source-form.js";
import { isDefined, SymbolDocs } from "./symbol-docs.js";

const USAGE = `(help name)            prints the documentation of a built-in or of your own name
(help "words")         searches the names, and then their text
(apropos "xml")        gives the symbols whose names match
(documentation 'name)  gives the text that describes a name, or nil
(source-form 'name)    gives the form that last defined or assigned a name
(doc name {text})      documents a name, as a docstring or a comment in a file does

(info name), (describe name) and (doc name) are the same as (help name).
`;

export class Answers {
  private readonly installed = installedHelp();
  private readonly workspace: SymbolDocs;

  constructor(private readonly lisp: Interpreter) {
    this.workspace = new SymbolDocs(lisp);
  }

  /** Prints, and tells whether anything was found. */
  help(subject: Value | undefined): Value {
    if (subject === undefined) return this.print(USAGE);
    if (typeof subject === "string") return this.printSearch(decodeUtf8(subject));
    const topic = this.topicOf(subject);
    if (topic) return this.printTopic(topic);
    const name =
      subject instanceof Sym && subject.context === this.lisp.context
        ? decodeUtf8(subject.name)
        : this.spellingOf(subject);
    const { builtins, standard } = this.installed;
    const listed = [...builtins.listings(), ...standard.listings()].map((listing) => listing.name);
    const names = [...this.definedSymbols().map(nameOf), ...listed];
    const [only, ...others] = inAnyContext(names, name);
    const qualified = only !== undefined && others.length === 0 ? this.topicNamed(only) : undefined;
    if (qualified) return this.printTopic(qualified);
    this.print(`help: ${withoutControls(unknownName(name, names))}\n`);
    return null;
  }

  /** Prints the method `term` of each class that defines it. */
  methods(term: string): Value {
    const symbols = this.definedSymbols().filter(({ name, context }) => name === term && !context.isMain);
    const topics = symbols.flatMap((symbol) => this.workspace.topicOf(symbol) ?? []);
    if (topics.length > 0) return this.print(methodsOf(topics, (path) => path));
    this.print(`help: no class has the method "${withoutControls(decodeUtf8(term))}".\n`);
    return null;
  }

  apropos(pattern: string): List {
    const symbols = new Map(this.definedSymbols().map((symbol) => [nameOf(symbol), symbol]));
    return new List(matchingNames([...symbols.keys()].sort(), decodeUtf8(pattern)).map((name) => symbols.get(name)!));
  }

  documentation(subject: Value): Value {
    const topic = typeof subject === "string" ? this.topicNamed(decodeUtf8(subject)) : this.topicOf(subject);
    return encodeUtf8(topic?.record.text || topic?.summary || "") || null;
  }

  sourceForm(subject: Argument): Value {
    const symbol =
      subject instanceof Context ? subject.find(subject.name) : (this.holderOf(subject) ?? asSymbol(subject));
    return symbol ? sourceFormOf(symbol, this.lisp) : null;
  }

  private topicOf(subject: Value): Topic | undefined {
    const symbol = subject instanceof Sym ? subject : this.holderOf(subject);
    if (!symbol) return this.topicNamed(this.spellingOf(subject));
    // Inside a context, reading a name of MAIN that is not global makes a new symbol.
    const isStray = symbol.context === this.lisp.context && !symbol.context.isMain;
    return this.topicFor(nameOf(symbol), symbol) ?? (isStray ? this.topicNamed(decodeUtf8(symbol.name)) : undefined);
  }

  private topicNamed(name: string): Topic | undefined {
    const [, prefix = "MAIN", term] = /^(?:([^:]+):)?(.*)$/s.exec(encodeUtf8(name))!;
    const context = this.lisp.main.find(prefix)?.value;
    return this.topicFor(name, context instanceof Context ? context.find(term!) : undefined);
  }

  private topicFor(name: string, symbol: Sym | undefined): Topic | undefined {
    const { builtins, standard } = this.installed;
    const own = symbol && this.workspace.topicOf(symbol);
    if (own?.entry.documented) return own;
    if (Object.hasOwn(PREDEFINED, name)) return standard.named(name)[0];
    const value = symbol?.value;
    if (value instanceof Builtin && !value.foreign) return builtins.named(symbol!.pristine ? name : value.name)[0];
    // The manual describes `ostype` too, which has a value without having been defined.
    const builtin = symbol?.origin ? undefined : builtins.named(name)[0];
    return builtin ?? own ?? this.workspace.files.named(name)[0] ?? standard.named(name)[0];
  }

  /** The symbol that holds a function or names a context, for a caller who left the quote out. */
  private holderOf(value: Argument): Sym | undefined {
    if (value instanceof Context) return this.lisp.main.find(value.name);
    if (value instanceof DynamicSymbol) return value.holder.value instanceof Context ? value.resolve() : undefined;
    const isFunction = value instanceof Builtin || (value instanceof List && value.kind !== "list");
    return isFunction ? this.definedSymbols().find((symbol) => symbol.value === value) : undefined;
  }

  private spellingOf(subject: Value): string {
    return subject instanceof Sym ? nameOf(subject) : decodeUtf8(display(subject, this.lisp));
  }

  private definedSymbols(): Sym[] {
    return this.lisp.allSymbols().filter(isDefined);
  }

  private printSearch(pattern: string): Value {
    const { builtins, standard } = this.installed;
    const own = this.definedSymbols().flatMap((symbol): Listing[] => {
      const topic = symbol.protected && !symbol.origin ? undefined : this.workspace.topicOf(symbol);
      return topic ? [listingOf(topic)] : [];
    });
    const found = search([...own, ...builtins.listings(), ...standard.listings()], pattern);
    this.print(
      found.length > 0 ? tableOf(found, this.columns()) : `help: nothing matches "${withoutControls(pattern)}".\n`,
    );
    return truth(found.length > 0);
  }

  private printTopic(topic: Topic): true {
    const width = Math.min(this.columns() ?? FULL_WIDTH, FULL_WIDTH);
    return this.print(entryText(topic.entry, { width, paint }) + footerOf([topic], (path) => path));
  }

  private print(text: string): true {
    this.lisp.print(encodeUtf8(forOutput(text, this.columns() !== undefined)));
    return true;
  }

  /** Undefined unless the call was typed at a terminal: a program may be printing to a file. */
  private columns(): number | undefined {
    return this.lisp.depth === 0 && isatty(1) ? process.stdout.columns || FULL_WIDTH : undefined;
  }
}
