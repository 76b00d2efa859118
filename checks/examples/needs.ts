// Which of a project's modules an example needs.
import { parseSyntax } from "../../interpreter/reader/syntax-tree.js";
import type { Page } from "../../model/documentation.js";
import type { PlacedEntry } from "../../model/entries.js";
import type { Names, Scope } from "../../model/names.js";
import { stepsOf } from "./steps.js";
import { boundIn, symbolsOf } from "./syntax.js";

/** These keep the work for one page apart from the size of the project. */
const MAX_ENTRIES_FOLLOWED = 2000;
const MAX_MODULES_FOLLOWED = 50;

export class Needs {
  private readonly lines = new Map<Page, string[]>();
  private readonly callees = new Map<PlacedEntry, PlacedEntry[]>();

  constructor(private readonly names: Names) {}

  /** The definitions that an example names. */
  usedBy(code: string, scope: Scope): PlacedEntry[] {
    const symbols = stepsOf(code).flatMap((step) => parseSyntax(step.code).forms.flatMap(symbolsOf));
    return this.definitionsOf(symbols, scope);
  }

  /** The files of those, and then the page's own. */
  modulesOf(used: PlacedEntry[], page: Page): string[] {
    const others = new Set(used.map((each) => each.page).filter((other) => other !== page));
    return [...others, ...(page.kind === "module" ? [page] : [])].map(({ file }) => file);
  }

  /** The files that the bodies of those definitions lead to, the furthest first. A build has no need to load them. */
  calledFrom(used: PlacedEntry[]): string[] {
    const reached = new Set(used);
    const files = new Set<string>();
    for (const definition of reached) {
      for (const callee of this.calleesOf(definition)) {
        if (reached.size < MAX_ENTRIES_FOLLOWED) reached.add(callee);
        if (callee.page !== definition.page) files.add(callee.page.file);
      }
      if (files.size >= MAX_MODULES_FOLLOWED) break;
    }
    return [...files].reverse();
  }

  private calleesOf(definition: PlacedEntry): PlacedEntry[] {
    if (!this.callees.has(definition)) {
      const { entry, page } = definition;
      if (!this.lines.has(page)) this.lines.set(page, (page.source ?? "").split("\n"));
      const isShown = entry.definition && entry.source.file === page.file;
      const text = isShown
        ? this.lines
            .get(page)!
            .slice(entry.source.line - 1, entry.definition!.endLine)
            .join("\n")
        : "";
      const { forms } = parseSyntax(text);
      const bound = new Set(forms.flatMap(boundIn));
      const symbols = new Set(forms.flatMap(symbolsOf).filter((symbol) => !bound.has(symbol)));
      const found = this.definitionsOf([...symbols], { page, context: entry.context, inSource: true });
      // A library does not rely on its tests or scripts.
      this.callees.set(
        definition,
        found.filter((callee) => callee.page === page || callee.page.role === undefined),
      );
    }
    return this.callees.get(definition)!;
  }

  private definitionsOf(symbols: string[], scope: Scope): PlacedEntry[] {
    return symbols.flatMap((symbol) => {
      // In a module's code, a name that is only spelt like another file's does not mean it.
      const found = scope.inSource ? this.names.link(symbol, scope) : this.names.entry(symbol, scope);
      if (typeof found !== "object" || found.page.kind !== "module" || found.page.language !== "newlisp") return [];
      // A variable of MAIN is more likely the code's own.
      return found.entry.kind === "variable" && !found.entry.context ? [] : [found];
    });
  }
}
