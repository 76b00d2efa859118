// Finds the blocks of code in a project that are examples, and the modules that each needs.
import type { Element } from "hast";
import { loadOrder } from "../../interpreter/load-order.js";
import type { Block, Documentation, Module, Page, Prose } from "../../model/documentation.js";
import { proseOfEntry } from "../../model/entries.js";
import { Names, type Scope } from "../../model/names.js";
import { blocksOfCode, readCodeBlock, type CodeBlock } from "../../model/prose.js";
import { hasBorrowedText } from "../borrowed-text.js";
import type { Example, ExampleGroup } from "./example.js";
import { Needs } from "./needs.js";
import { stepsOf } from "./steps.js";
import { importsIn } from "./syntax.js";

export interface PlacedGroup {
  group: ExampleGroup;
  /** The `pre` element of each example. */
  elements: Element[];
}

export interface ExampleBlock {
  example: Omit<Example, "modules" | "loads">;
  element: Element;
}

interface Passage {
  place: Pick<Example, "name" | "context" | "setsUp">;
  prose: Prose;
  /** For a block that does not know its own. */
  line: number;
}

const NEWLISP_FENCES = /^(newlisp|lsp|lisp)$/i;

/** Those of `pages`, by default of all modules and guides. The manual is not the project's. */
export function examplesIn(
  documentation: Pick<Documentation, "pages">,
  pages: readonly Page[] = documentation.pages,
): ExampleGroup[] {
  return [...examplesByPage(documentation, pages)].flat();
}

export function* examplesByPage(
  documentation: Pick<Documentation, "pages">,
  pages: readonly Page[] = documentation.pages,
): Generator<ExampleGroup[]> {
  const finder = new ExampleFinder(documentation);
  const sources = new Map(documentation.pages.map(({ file, source = "" }) => [file, source]));
  const imports = new Map<string, string[]>();
  const importsOf = (file: string): string[] => {
    if (!imports.has(file)) imports.set(file, importsIn(sources.get(file) ?? ""));
    return imports.get(file)!;
  };
  for (const page of pages) {
    yield (page.kind === "manual" ? [] : finder.groupsOf(page)).map(({ group }) => {
      const files = new Set([...new Set(group.examples.map(({ loads }) => loads))].flat());
      return { ...group, imports: [...files].flatMap(importsOf) };
    });
  }
}

export class ExampleFinder {
  private readonly loads = new Map<string, string[]>();
  private readonly needs: Needs;
  private readonly needsAtLoading: Map<string, string[] | undefined>;
  private readonly guidesShowNewlisp: boolean;

  constructor(documentation: Pick<Documentation, "pages">, names: Names = new Names(documentation)) {
    this.needs = new Needs(names);
    const modules = documentation.pages.filter(({ kind }) => kind === "module");
    this.needsAtLoading = new Map(modules.map(({ file, needs }) => [file, needs]));
    // The guides of a Common Lisp project do not show newLISP.
    this.guidesShowNewlisp = modules.length === 0 || modules.some(({ language }) => language === "newlisp");
  }

  /** One group for a module or a guide, and one for each entry or section of the manual. None is empty. */
  groupsOf(page: Page): PlacedGroup[] {
    return this.blocksOf(page).map((blocks) => this.groupOf(blocks, page));
  }

  /** The same groups without the files that they need, which take most of the time and depend on other pages. */
  blocksOf(page: Page): ExampleBlock[][] {
    if (page.kind === "guide" ? !this.guidesShowNewlisp : page.language !== "newlisp") return [];
    return sectionsOf(page)
      .map((passages) => this.blocksIn(passages, page))
      .filter((blocks) => blocks.length > 0);
  }

  /** What code that stands in `scope` has to load. */
  needsOf(code: string, scope: Scope): Pick<Example, "modules" | "loads"> {
    const used = this.needs.usedBy(code, scope);
    const modules = this.needs.modulesOf(used, scope.page);
    return { modules, loads: this.loadsOf(this.needs.calledFrom(used), modules) };
  }

  private blocksIn(passages: Passage[], page: Page): ExampleBlock[] {
    const found = new Map<string, ExampleBlock>();
    for (const { prose, line: near, place } of passages) {
      for (const element of blocksOfCode(prose)) {
        const block = readCodeBlock(element);
        const { code, line = near, noRun = false } = block;
        // Entries that share their description share its examples.
        const key = `${line} ${code}`;
        if (found.has(key) || !isNewlisp(block, page)) continue;
        found.set(key, { example: { ...place, line, code, noRun }, element });
      }
    }
    return [...found.values()];
  }

  private groupOf(blocks: ExampleBlock[], page: Page): PlacedGroup {
    const used = blocks.map(({ example: { code, context } }) => this.needs.usedBy(code, { page, context }));
    // The same for all, so that they share one interpreter.
    const called = this.needs.calledFrom(used.flat());
    const examples = blocks.map(({ example }, index) => {
      const modules = this.needs.modulesOf(used[index]!, page);
      return { ...example, modules, loads: this.loadsOf(called, modules) };
    });
    return { group: { file: page.file, examples }, elements: blocks.map(({ element }) => element) };
  }

  private loadsOf(called: string[], modules: string[]): string[] {
    const files = [...called.filter((file) => !modules.includes(file)), ...modules];
    const key = files.join("\n");
    if (!this.loads.has(key))
      this.loads.set(
        key,
        loadOrder(files, (file) => this.needsAtLoading.get(file)),
      );
    return this.loads.get(key)!;
  }
}

/** The prose of a page, in the parts whose examples share a state. */
function sectionsOf({ kind, modules }: Page): Passage[][] {
  const sections: Passage[][] = [[]];
  for (const module of modules) {
    for (const block of module.body) {
      if (kind === "manual" && block.type !== "prose") sections.push([]);
      for (const passage of passagesOf(block, module, kind === "manual")) sections.at(-1)!.push(passage);
    }
  }
  return sections;
}

function passagesOf(block: Block, module: Module, entriesSetUp: boolean): Passage[] {
  if (block.type === "heading") return [];
  if (block.type === "prose")
    return [{ prose: block.prose, line: 1, place: { name: module.name, context: module.context, setsUp: true } }];
  const passages: Passage[] = [];
  for (const entry of block.entries) {
    // A method may show its parent's text, whose examples are run there.
    if (!entry.documented || hasBorrowedText(entry)) continue;
    const { name, context, commentLine, source } = entry;
    const place = { name, context, setsUp: entriesSetUp };
    for (const prose of proseOfEntry(entry)) passages.push({ prose, line: commentLine ?? source.line, place });
  }
  return passages;
}

/** A block that names no language may be anything, such as a shell command or a diagram with arrows. */
function isNewlisp({ example, language, code }: CodeBlock, { kind }: Page): boolean {
  if (language !== undefined) return NEWLISP_FENCES.test(language);
  if (example || opensWithCall(code)) return true;
  if (kind !== "manual" && !mayOpenWithCall(code)) return false;
  const steps = stepsOf(code);
  // The manual shows no other language with results.
  if (kind === "manual" && steps.length > 0 && steps.every(({ stated }) => stated !== undefined)) return true;
  return /^\([^\s)]/.test(steps[0]?.code ?? "");
}

/** Before the first expression there can only be comments, a prompt or a stray result. A word is one itself. */
function mayOpenWithCall(code: string): boolean {
  return code.includes("(") && !/^\s*[A-Za-z][\w-]*(?![\w>-])/.test(code);
}

/** Tells it for most blocks, without splitting them into steps. */
export function opensWithCall(code: string): boolean {
  return /^(?:[ \t]*(?:;.*)?\n)*[ \t]*\([^\s)]/.test(code.slice(0, 1000));
}
