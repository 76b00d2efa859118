// Which examples get a Run button: all but those that are known to need what a page lacks.
import { type ExampleBlock, opensWithCall } from "../../checks/examples/finding.js";
import { type Step, stepsOf } from "../../checks/examples/steps.js";
import { assignedIn, isCommandLine, symbolsOf } from "../../checks/examples/syntax.js";
import { parseSyntax, type SyntaxNode } from "../../interpreter/reader/syntax-tree.js";
import type { Page } from "../../model/documentation.js";
import { entriesOfPage } from "../../model/entries.js";
import { spellingsOf } from "../../model/names.js";

/** The built-ins that can do nothing without other processes, sockets or C. */
export const NEED_MACHINE: ReadonlySet<string> = new Set(
  `! exec process destroy wait-pid fork spawn pipe share semaphore signal timer import callback net-accept net-connect
  net-eval net-listen net-lookup net-packet net-ping net-receive net-receive-from net-receive-udp net-select net-send
  net-send-to net-send-udp net-service net-interface net-local net-peek net-peer`.split(/\s+/),
);
const TAKES_URL = /^((get|put|post|delete)-url|(read|write|append|delete)-file|load|save)$/;
const WEB_URL = /^https?:\/\//i;
/** Finds every call that may need the machine, and more. */
const SUSPECT = new RegExp(`\\(\\s*(?:${[...NEED_MACHINE].join("|")})(?![\\w-])|https?://`, "i");
const SETTER = /^(set[qf]?|define)$/;
const DEFINER = /^(define|define-macro|macro)$/;

type Example = ExampleBlock["example"];

/** Whether a name, as written in a context, is one that a module documents. */
export type IsModuleName = (name: string, context: string | undefined) => boolean;

/** Judges the examples of one group, in their order. It learns of other pages only through `isHidden`. */
export class Runnability {
  /** What the set-up has defined with the help of a module that the site does not show. */
  private readonly withheld = new Set<string>();

  /** `callsC` are the page's entries that lead to a C function. `isHidden` is absent where source is shown. */
  constructor(
    private readonly callsC: ReadonlySet<string>,
    private readonly isHidden: IsModuleName | undefined,
  ) {}

  isRunnable(example: Example): boolean {
    const { code, noRun } = example;
    if (noRun) return false;
    // Most examples are settled without being parsed, which the time of a build would show.
    if (!this.isHidden && this.callsC.size === 0 && opensWithCall(code) && !SUSPECT.test(code)) return true;
    const steps = stepsOf(code);
    if (steps.length === 0 || isCommandLine(steps) || opensWithWords(steps)) return false;
    const formsOf = (step: Step): SyntaxNode[] => parseSyntax(step.code).forms;
    if (this.isHidden && this.needsModule(steps.flatMap(formsOf), example)) {
      if (example.setsUp) for (const name of steps.flatMap(formsOf).flatMap(assignedIn)) this.withheld.add(name);
      return false;
    }
    // A block that can show a result before it needs the machine is worth running.
    const firstResult = steps.findIndex(({ stated }) => stated !== undefined);
    return !this.needsMachine(steps.slice(0, firstResult + 1 || undefined).flatMap(formsOf), example);
  }

  /** To define such a function needs nothing. To call it does. */
  private needsMachine(forms: SyntaxNode[], { context }: Example): boolean {
    const defined = new Set<string>();
    const needs = (node: SyntaxNode): boolean => {
      if (node.type !== "list") return false;
      const [head, first] = node.items;
      if (head?.type !== "symbol") return node.items.some(needs);
      if (spellingsOf(head.value, "newlisp", context).some((name) => this.callsC.has(name))) return true;
      const isRemote = first?.type === "string" && WEB_URL.test(first.value) && TAKES_URL.test(head.value);
      return isRemote || NEED_MACHINE.has(head.value) || defined.has(head.value) || node.items.some(needs);
    };
    return forms.some((form) => {
      const name = definedBy(form);
      if (name !== undefined && needs(form)) defined.add(name);
      return name === undefined && needs(form);
    });
  }

  private needsModule(forms: SyntaxNode[], { context }: Example): boolean {
    const own = new Set(forms.filter((form) => SETTER.test(symbolsOf(form)[0] ?? "")).flatMap(assignedIn));
    return forms.flatMap(symbolsOf).some((name) => {
      if (own.has(name)) return false;
      const isMember = context !== undefined && name.split(":")[0] === context;
      return isMember || name === "load" || this.withheld.has(name) || this.isHidden!(name, context);
    });
  }
}

/** The names of a page's C functions, and of all that calls one, at first or second hand. */
export function namesThatCallC(page: Page): Set<string> {
  const entries = entriesOfPage(page).map(({ entry }) => entry);
  const names = new Set(entries.filter(({ kind }) => kind === "foreign").map(({ name }) => name));
  const callers = new Map(names.size === 0 ? [] : entries.map(({ name, usedBy }) => [name, usedBy]));
  for (const name of names) for (const caller of callers.get(name) ?? []) names.add(caller);
  return names;
}

/** As C does, or a program's output. */
function opensWithWords([first, second]: Step[]): boolean {
  return first!.stated === undefined && second?.line === first!.line && !/^[('"{\d]/.test(first!.code);
}

function definedBy(form: SyntaxNode): string | undefined {
  const [head, pattern] = form.type === "list" ? form.items : [];
  const isDefinition = head?.type === "symbol" && DEFINER.test(head.value) && pattern?.type === "list";
  return isDefinition ? symbolsOf(pattern)[0] : undefined;
}
