// What a running interpreter's own symbols are documented with: comments, docstrings and `doc` forms.
import { notesInDocForm } from "../../extractor/newlisp/code/docstrings.js";
import { entryOf } from "../../extractor/newlisp/entries.js";
import { entryOfSymbol, nameOf, syntaxOf } from "../../extractor/newlisp/loading/live.js";
import { isEmpty } from "../../extractor/raw-doc.js";
import { ProseRenderer } from "../../extractor/markup/prose-renderer.js";
import { LiveDocumentation } from "../../interpreter/builtins/core/documenting.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import type { ListNode } from "../../interpreter/reader/syntax-tree.js";
import type { List } from "../../interpreter/sequences.js";
import { Context, Sym } from "../../interpreter/symbols.js";
import { Quote } from "../../interpreter/values.js";
import type { Entry } from "../../model/documentation.js";
import { examplesOf, plainText, prose } from "../../model/prose.js";
import { looseTopicOf } from "../topics.js";
import type { Topic } from "../topic.js";
import { LoadedFiles } from "./loaded-files.js";

const MAX_MEMBERS = 200;

/** Whether a symbol is more than a name that has been read, or a key of a dictionary. */
export function isDefined({ name, value, origin, bindings, context }: Sym): boolean {
  return origin !== undefined || (value !== null && bindings === 0 && (context.isMain || !name.startsWith("_")));
}

export class SymbolDocs {
  readonly files: LoadedFiles;

  constructor(private readonly lisp: Interpreter) {
    this.files = new LoadedFiles(lisp);
  }

  /** Undefined where the program has neither defined nor documented the symbol. */
  topicOf(symbol: Sym): Topic | undefined {
    const { value } = symbol;
    const isContext = value instanceof Context && value.name === symbol.name;
    const own = isContext ? this.contextTopic(symbol, value) : this.definitionTopic(symbol);
    const form = this.lisp.extension(LiveDocumentation).docForms.get(symbol);
    if (!form) return own;
    const entry = withDocForm(own?.entry ?? entryOfSymbol(symbol), form);
    return { ...looseTopicOf(entry, symbol.context.name), path: own?.path };
  }

  private definitionTopic(symbol: Sym, heirs: Sym[] = []): Topic | undefined {
    if (symbol.pristine || !isDefined(symbol)) return undefined;
    const live = entryOfSymbol(symbol);
    const written = this.files.named(live.name).find(({ entry }) => stillDescribes(entry, live));
    const own = written ?? looseTopicOf(live, symbol.context.name);
    const ancestor = own.entry.documented || heirs.includes(symbol) ? undefined : this.inParent(symbol);
    const theirs = ancestor && this.definitionTopic(ancestor, [...heirs, symbol]);
    if (!theirs?.entry.documented) return own;
    const { description, params, returns, name, inheritedFrom: definer = name, source } = theirs.entry;
    const isCopy = parentIn(symbol.origin) !== undefined;
    const relation = isCopy ? { inheritedFrom: definer, source, params } : { overrides: definer };
    const entry = { ...own.entry, documented: true, description, returns, ...relation };
    return { ...looseTopicOf(entry, symbol.context.name), path: isCopy ? theirs.path : own.path };
  }

  /** Its namesake in the class that its own was copied from. */
  private inParent({ name, context, origin }: Sym): Sym | undefined {
    if (context.isMain) return undefined;
    const { main } = this.lisp;
    const forms = [origin, main.find(context.name)?.origin, context.find(context.name)?.origin];
    const parent = main.find(forms.map(parentIn).find(Boolean) ?? "")?.value;
    return parent instanceof Context ? parent.find(name) : undefined;
  }

  /** The module's overview; else the default functor, if that is documented or can be called; else the members. */
  private contextTopic(symbol: Sym, context: Context): Topic | undefined {
    const members = context.sorted().filter((member) => isDefined(member) && !member.pristine);
    if (members.length === 0) return undefined;
    const [written] = this.files.named(nameOf(symbol));
    if (written?.entry.documented) return written;
    const functor = context.find(context.name);
    const called = functor && functor !== symbol ? this.topicOf(functor) : undefined;
    const isTelling = called !== undefined && (called.entry.documented || called.entry.syntax.length > 0);
    const { entry, path } = isTelling ? called : { entry: entryOfSymbol(symbol), path: undefined };
    const seeAlso = members
      .slice(0, MAX_MEMBERS)
      .map(nameOf)
      .filter((name) => name !== entry.name);
    return { ...looseTopicOf({ ...entry, seeAlso }, context.name), path };
  }
}

/** The class that a `(new Shape 'Rect)` copies. */
function parentIn(form: List | undefined): string | undefined {
  const [head, parent] = form?.items ?? [];
  if (!(head instanceof Sym && head.name === "new")) return undefined;
  const named = parent instanceof Quote ? parent.quoted : parent;
  return named instanceof Sym || named instanceof Context ? named.name : undefined;
}

/** A file's comments hold until the name is defined again with other parameters or with a text of its own. */
function stillDescribes(written: Entry, live: Entry): boolean {
  if (/^(module|context)$/.test(written.kind)) return false;
  const [was, is] = [written.definition?.parameters, live.definition?.parameters];
  if (was !== undefined && was.join(" ") !== is?.join(" ")) return false;
  return (written.documented || !live.documented) && wordsOf(written).includes(wordsOf(live));
}

function wordsOf({ description }: Entry): string {
  return plainText(description)
    .replace(/[\s.]+/g, "")
    .toLowerCase();
}

/** The form's text goes before the entry's own, and its parameters and result take the place of the entry's. */
function withDocForm(entry: Entry, form: List): Entry {
  const setting = { lineOf: () => undefined, isOwn: () => false, whole: false };
  const notes = notesInDocForm(syntaxOf(form) as ListNode, { name: entry.name, line: 1 }, setting);
  if (isEmpty(notes)) return entry;
  const told = entryOf({ name: entry.name, definitions: [], spellings: [], notes }, "", new ProseRenderer());
  // A form in a loaded file is part of the file's entry already.
  const examples = examplesOf(entry.description);
  const isKnown =
    wordsOf(entry).includes(wordsOf(told)) && examplesOf(told.description).every((code) => examples.includes(code));
  return {
    ...entry,
    documented: true,
    description: isKnown ? entry.description : prose([...told.description.children, ...entry.description.children]),
    params: [...new Map([...entry.params, ...told.params].map((param) => [param.name, param])).values()],
    returns: told.returns ?? entry.returns,
  };
}
