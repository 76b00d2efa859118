// A fresh interpreter, into which the site's modules can be loaded.
import { stepsOf } from "../../checks/examples/steps.js";
import { symbolsOf } from "../../checks/examples/syntax.js";
import { lookUp } from "../../checks/examples/obstacles.js";
import { DEFAULT_LIMITS, type Limits } from "../../interpreter/budget.js";
import { FIXED_TIME } from "../../interpreter/hosts/sandbox-system.js";
import { Loader } from "../../interpreter/loader.js";
import { parseSyntax } from "../../interpreter/reader/syntax-tree.js";
import type { SiteIndex } from "../site-data.js";
import { Help } from "./help.js";
import { type Clock, PageHost } from "./host.js";
import type { SiteFiles } from "./site.js";

export class ReaderSession {
  readonly loader: Loader;
  readonly help: Help;
  /** The files that a build would have loaded, and that the site does not show. */
  readonly withheld = new Set<string>();
  private readonly host: PageHost;
  private readonly limits: Limits;
  private readonly loaded = new Set<string>();

  /** Relative paths in the reader's code count from the folder of `file`, or from one above. */
  constructor(
    private readonly site: SiteFiles,
    clock: Clock,
    private readonly file: string = "",
  ) {
    this.limits = limitsOf(site.index);
    this.host = new PageHost(site, clock);
    const gauges = { heapBytes: () => 0, processorSeconds: () => this.host.system.processorSeconds() };
    this.loader = new Loader({ host: this.host, gauges });
    this.help = new Help(this.loader.lisp, site);
  }

  /** Loads the files in that order, as a build does, and gives those that were not loaded yet. */
  load(files: string[]): string[] {
    const wanted = [...new Set([...this.site.index.preload, ...files])].filter((file) => !this.loaded.has(file));
    const shown = wanted.filter((file) => this.site.modules.has(file));
    this.site.requireSources(shown);
    this.loader.budget.limits = this.limits;
    this.host.system.waits = false;
    const { context } = this.loader.lisp;
    for (const file of wanted) {
      this.loaded.add(file);
      if (this.site.modules.has(file)) this.loader.loadFile(file, this.site.sourceOf(file));
      else this.withheld.add(file);
    }
    this.loader.lisp.context = context;
    this.loader.workBeside(this.file);
    this.loader.terminal.take();
    return shown;
  }

  /** Loads the modules for those names in the code that have no value yet. */
  loadFor(code: string): string[] {
    const names = new Set(symbolsIn(code));
    const unknown = [...names].filter((name) => (lookUp(name, this.loader.lisp)?.value ?? null) === null);
    const files = unknown.flatMap((name) => this.site.providerOf(name) ?? []);
    return this.load(this.site.withNeeds([...new Set(files)]));
  }

  /** Puts back the clock of a build, which stands still. */
  useFixedTime(): void {
    this.host.system.machine.now = () => FIXED_TIME;
  }

  /** What runs from now on is the reader's own code. While it is only repeated, nobody needs to wait for it. */
  handOver({ waits }: { waits: boolean }): void {
    // One expression of the reader's may use what a whole file may. Steps are all that bounds a worker's memory.
    const { fileSteps } = this.limits;
    this.loader.budget.limits = { ...this.limits, formSteps: fileSteps, fileSteps: 2 * fileSteps };
    this.host.system.waits = waits;
    this.help.takeLinks();
  }
}

/** The defaults, all raised by as much as the build has raised any. */
function limitsOf({ steps: { perForm = 0, perFile = 0 } = {} }: SiteIndex): Limits {
  const { formSteps, fileSteps, seconds, megabytes } = DEFAULT_LIMITS;
  const factor = Math.ceil(Math.max(1, perForm / formSteps, perFile / fileSteps));
  return { formSteps: factor * formSteps, fileSteps: factor * fileSteps, seconds: factor * seconds, megabytes };
}

/** Of the code, and not of the results that it states. */
export function symbolsIn(example: string): string[] {
  return stepsOf(example).flatMap(({ code }) => parseSyntax(code).forms.flatMap(symbolsOf));
}
