// Documentation that is part of the code: docstrings, and the forms `def`, `doc`, `info`, `param` and `returns`.
import type { ListNode, SyntaxNode } from "../../../interpreter/reader/syntax-tree.js";
import { readLabels } from "../comments/labels.js";
import { readDoc } from "../../tags/parsing.js";
import { docstringLines, joinLines } from "../../markup/lines.js";
import { appendDoc, emptyDoc, type RawDoc, type Passage } from "../../raw-doc.js";
import { parameterNamesOf, type SourceDefinition } from "./definition.js";
import { headOf, itemsOf, quotedSymbolOf, stringOf, symbolOf, termOf } from "./forms.js";

export interface DocstringSetting {
  /** The line of a node, if it stands in the file. */
  lineOf: (node: SyntaxNode) => number | undefined;
  /** Whether the program has its own meaning for a name such as `info`. */
  isOwn: (name: string) => boolean;
  /** Another markup gets each docstring whole, since labels and at-signs may mean something there. */
  whole: boolean;
}

/** A line starts with a tag, a label, a call, or a name and a dash. */
const MAY_HAVE_STRUCTURE = /^[ \t]*(?:[@(]|e\.g\. |[A-Za-z ]{3,16}:|\S{1,100}(?::| +[-–—:(]))/m;

/** What a definition says about itself, if anything. */
export function notesInDefinition(defined: SourceDefinition, setting: DocstringSetting): RawDoc | undefined {
  const reader = new DocstringReader(defined, setting);
  reader.describe(defined.docstring);
  if (defined.guessed || !defined.lambda) return reader.found;
  const { parameters, body } = defined.lambda;
  for (let at = 1; at < parameters.length; at++) {
    const before = parameters[at - 1];
    if (parameters[at]!.type === "string") reader.describeParameter(symbolOf(before) ?? headOf(before), parameters[at]);
  }
  // A string that ends the body is the result.
  let at = 0;
  while (at < body.length - 1 && body[at]!.type === "string") reader.describe(body[at++]);
  while (at < body.length && reader.readClause(body[at]!)) at++;
  return reader.found;
}

/** What `(doc name {text} (param x {text}) (returns {text}))` says. */
export function notesInDocForm(
  form: ListNode,
  about: Pick<SourceDefinition, "name" | "line">,
  setting: DocstringSetting,
): RawDoc {
  const reader = new DocstringReader(about, { ...setting, isOwn: () => false });
  for (const item of form.items.slice(2)) if (!reader.readClause(item)) reader.readOtherClause(item);
  return reader.notes;
}

class DocstringReader {
  found: RawDoc | undefined = undefined;

  constructor(
    private readonly about: Pick<SourceDefinition, "name" | "line" | "lambda">,
    private readonly setting: DocstringSetting,
  ) {}

  get notes(): RawDoc {
    return (this.found ??= emptyDoc(this.about.line));
  }

  describe(node: SyntaxNode | undefined): void {
    if (node?.type !== "string") return;
    const lines = docstringLines(node.value, this.setting.lineOf(node) ?? this.about.line);
    const passage = joinLines(lines);
    if (!passage) return;
    const hasStructure = !this.setting.whole && MAY_HAVE_STRUCTURE.test(passage.text);
    if (hasStructure)
      appendDoc(
        this.notes,
        readDoc(readLabels(lines, { name: this.about.name, parameters: parameterNamesOf(this.about) }), passage.line),
      );
    else this.notes.parts.push({ type: "text", ...passage });
  }

  describeParameter(name: string | undefined, text: SyntaxNode | undefined): void {
    const passage = this.passageOf(text);
    if (name !== undefined && passage) this.notes.params.push({ name: termOf(name), ...passage });
  }

  /** Whether `form` is one of `info`, `param` and `returns`. */
  readClause(form: SyntaxNode): boolean {
    const head = termOf(headOf(form) ?? "");
    if (head !== "info" && head !== "param" && head !== "returns") return false;
    const [, first, second, extra] = itemsOf(form);
    if (extra || this.setting.isOwn(head)) return false;
    if ((head === "param" ? second : second ? undefined : first)?.type !== "string") return false;
    const result = head === "returns" ? this.passageOf(first) : undefined;
    if (result) this.notes.returns.push(result);
    if (head === "info") this.describe(first);
    if (head === "param") this.describeParameter(symbolOf(first) ?? quotedSymbolOf(first) ?? stringOf(first), second);
    return true;
  }

  /** A text, an `(example {…})`, or a fact such as `(since {1.2})`. */
  readOtherClause(form: SyntaxNode): void {
    const head = headOf(form);
    if (head === undefined) return this.describe(form);
    const tag = termOf(head).toLowerCase();
    for (const passage of itemsOf(form).flatMap((item) => this.passageOf(item) ?? [])) {
      if (/^examples?$/.test(tag)) this.notes.parts.push({ type: "example", ...passage });
      else if (/^return/.test(tag)) this.notes.returns.push(passage);
      else this.notes.tags.push({ ...passage, tag, label: tag.charAt(0).toUpperCase() + tag.slice(1) });
    }
  }

  private passageOf(node: SyntaxNode | undefined): Passage | undefined {
    if (node?.type !== "string") return undefined;
    return joinLines(docstringLines(node.value, this.setting.lineOf(node) ?? this.about.line));
  }
}
