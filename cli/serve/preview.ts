// Keeps a served site, and what the terminal and the browsers are told of it, up with a project's changes.
import { failureOf } from "../../checks/examples/results.js";
import type { Diagnostic } from "../../model/diagnostics.js";
import { pageFile } from "../../model/urls.js";
import { checkExtracted } from "../../project/check.js";
import { wantedDiagnostics } from "../../project/output/publishing.js";
import type { Build } from "../../project/watching/live-project.js";
import { causeOf } from "../../project/wording.js";
import { kindOfFailure } from "../../startup/failure.js";
import { placedDiagnostic, type Terminal } from "../terminal.js";
import { Renames } from "./renames.js";
import { SiteServer } from "./server.js";
import type { StopSignals } from "./signals.js";
import { LazySite } from "./site.js";
import type { ServedProblem } from "./status.js";

/** Checking waits this long, so that the browser gets its page first. */
const CHECK_DELAY_MS = 150;

export class LivePreview {
  readonly server = new SiteServer(
    () => this.site,
    (path) => this.renames.successorOf(path),
  );
  private site!: LazySite;
  private readonly renames = new Renames();
  private notices: string[] = [];
  private problems: ServedProblem[] = [];
  private checking?: AbortController;

  constructor(
    private readonly terminal: Terminal,
    private readonly signals: StopSignals,
  ) {}

  show(build: Build): void {
    const { project, settings, faults } = build;
    this.site = new LazySite(build);
    this.renames.follow(project.documentation.pages);
    const causes = faults.map((fault) => placedDiagnostic(fault, project.root));
    this.tell(causes, (cause) => `${cause}. Its page stays as it was until it parses.`);
    this.server.reloadBrowsers({ notices: this.notices, problems: this.problems });

    const { signal } = (this.checking = new AbortController());
    setTimeout(async () => {
      const found = await this.signals
        .withoutHandlers(() => this.findingsOf(build, signal))
        .catch(() => wantedDiagnostics(project.diagnostics, settings));
      if (!signal.aborted) this.list(found, build);
    }, CHECK_DELAY_MS);
  }

  /** What is being checked is out of date. */
  expectBuild(): void {
    this.checking?.abort();
  }

  /** The last good site stays up. */
  showFailure(error: unknown): void {
    this.tell([`nldoc: ${kindOfFailure(error)}: ${causeOf(error)}`], (cause) => `${cause} The site stays as it was.`);
    this.server.announce({ notices: this.notices, problems: this.problems });
  }

  private tell(causes: string[], notice: (cause: string) => string): void {
    for (const cause of causes) if (!this.notices.includes(notice(cause))) this.terminal.say(cause);
    this.notices = causes.map(notice);
  }

  /** Examples stay in the sandbox even with --trust, since nobody expects a save to have their effects. */
  private async findingsOf({ project, inputs, settings, cache }: Build, signal: AbortSignal): Promise<Diagnostic[]> {
    signal.throwIfAborted();
    const options = { ...settings, trust: false };
    const { diagnostics, examples } = await checkExtracted(project, inputs, options, { cache, signal });
    return [...diagnostics, ...examples.flatMap((example) => failureOf(example) ?? [])];
  }

  /** The terminal gets only what is new. */
  private list(found: Diagnostic[], { project: { root, documentation } }: Build): void {
    const pages = new Map(documentation.pages.map((page) => [page.file, pageFile(page)]));
    const known = new Set(this.problems.map(({ text }) => text));
    this.problems = found.map((each) => ({ text: placedDiagnostic(each, root), page: pages.get(each.file) }));
    this.terminal.showDiagnostics(
      found.filter((_, index) => !known.has(this.problems[index]!.text)),
      root,
    );
    this.server.announce({ notices: this.notices, problems: this.problems });
  }
}
