// Lays out the page of a Common Lisp or Scheme file.
import { posix } from "node:path";
import type { Block, Page } from "../../model/documentation.js";
import { createModule } from "../../model/entries.js";
import { prose } from "../../model/prose.js";
import { groupEntries, type LooseEntry } from "../grouping.js";
import { isInTestFolder } from "../newlisp/program/roles.js";
import type { CataloguedName } from "./catalogue.js";
import type { LispCommentary, Remark } from "./comments.js";
import { entryOf, type EntrySetting } from "./entries.js";
import type { AsdfSystem } from "./systems.js";
import type { Unit } from "./unit.js";

export interface Contents {
  subjects: CataloguedName[];
  commentary: LispCommentary;
  systems: AsdfSystem[];
}

export function pageOf(unit: Unit, { subjects, commentary, systems }: Contents, setting: EntrySetting): Page {
  const context = subjects.find((subject) => subject.context !== undefined)?.context;
  const vocabulary = { parameters: new Set<string>(), isName: (word: string) => setting.isName(word, context) };

  const subjectItem = (subject: CataloguedName): Block | LooseEntry => {
    const entry = entryOf(subject, unit.anchors.unique(anchorOf(subject)), setting);
    const system = systems.find(({ definition }) => definition === subject.definitions[0]);
    if (system) entry.facts = system.facts;
    // Slots, methods and the like are an entry's own, and a compact list has no room for them.
    if (entry.facts.length > 0) return { type: "entries", entries: [entry] };
    const [main, other] = subject.definitions;
    return { type: "entry", entry, rawText: other || main!.tagged ? undefined : main!.docstring?.value };
  };
  const remarkItem = (remark: Remark): Block => {
    if (remark.type === "prose") return { type: "prose", prose: prose(setting.docstrings.get(remark, vocabulary)) };
    return { type: "heading", depth: 2, title: remark.value, anchors: [unit.anchors.forHeading(remark.value)] };
  };
  const items = [
    ...subjects.map((subject) => ({ start: subject.definitions[0]!.start, item: subjectItem(subject) })),
    ...commentary.remarks
      .filter(({ type }) => type !== "description")
      .map((remark) => ({ start: remark.start, item: remarkItem(remark) })),
  ].sort((a, b) => a.start - b.start);

  const body = withoutEmptySections(groupEntries(items.map(({ item }) => item)));
  const opening = commentary.module ?? createModule({ name: posix.basename(unit.file) });
  const title = commentary.remarks.find(({ type }) => type === "description");
  const description = opening.description ?? (title && prose(setting.docstrings.get(title, vocabulary)));
  const isOf = (isTest: boolean): boolean =>
    systems.some((system) => system.isTest === isTest && system.components.some(({ file }) => file === unit.file));
  const module = {
    ...opening,
    ...(description && { description }),
    body: [...opening.body, ...body],
    ...(context !== undefined && { context }),
  };
  return {
    kind: "module",
    path: unit.file,
    file: unit.file,
    language: unit.language,
    ...((isOf(true) || isInTestFolder(unit.file)) && !isOf(false) && { role: "test" }),
    ...(commentary.lang !== undefined && { lang: commentary.lang }),
    modules: [module],
    source: unit.text,
  };
}

/** As newlispdoc's: `package_name`, or `_name` outside a package. */
function anchorOf({ name, symbol, definitions: [main] }: CataloguedName): string {
  const own = main!.symbol.name;
  const spelt = `${symbol.slice(0, Math.max(0, symbol.length - own.length - 1))}_${own}`;
  return (name === symbol ? spelt : `setf_${spelt}`).replace(/[()|]/g, "").replace(/\s+/g, "-");
}

/** A section is empty where all its definitions add to others, as methods do. */
function withoutEmptySections(body: Block[]): Block[] {
  return body.filter(({ type }, index) => type !== "heading" || (body[index + 1]?.type ?? "heading") !== "heading");
}
