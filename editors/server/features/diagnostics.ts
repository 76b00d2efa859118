// Keeps the editor told of what is wrong in its open files.
import { DiagnosticSeverity, Range, type Diagnostic, type PublishDiagnosticsParams } from "vscode-languageserver";
import { wantedDiagnostics } from "../../../project/output/publishing.js";
import type { Document } from "../document.js";
import type { Workspace } from "../workspace.js";
import { lintSource } from "./linting.js";

/** How long typing must pause before the text is checked. */
const PAUSE_MS = 200;
/** Loading may withdraw a warning that reading gave, so that is held back for this long. */
const LOAD_WAIT_MS = 1000;
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export class Diagnostics {
  private readonly started = new WeakSet<Document>();
  private readonly ready = new WeakSet<Document>();
  /** What each document was last told. */
  private readonly published = new Map<string, string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly send: (params: PublishDiagnosticsParams) => void,
    private readonly complain: (message: string) => void,
  ) {}

  /** Checks the open files once things are quiet. */
  schedule(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.workspace.openSources().forEach((source) => this.check(source)), PAUSE_MS);
  }

  clear(uri: string): void {
    this.published.delete(uri);
    this.send({ uri, diagnostics: [] });
  }

  private check(source: Document): void {
    try {
      if (!this.started.has(source)) this.start(source);
      else if (this.ready.has(source)) this.publish(source);
    } catch (error) {
      this.complain(`${source.path}: nldoc failed on this: ${(error as Error).message}`);
    }
  }

  private start(source: Document): void {
    this.started.add(source);
    source.readNow();
    const show = (): void => {
      clearTimeout(timeout);
      this.ready.add(source);
      if (this.workspace.isCurrent(source)) this.check(source);
    };
    const timeout = setTimeout(show, LOAD_WAIT_MS);
    this.workspace.load(source, show);
  }

  private publish(source: Document): void {
    const diagnostics = this.diagnosticsOf(source);
    const { uri } = source;
    const state = JSON.stringify(diagnostics);
    if (this.published.get(uri) !== state) this.send({ uri, diagnostics });
    this.published.set(uri, state);
  }

  private diagnosticsOf(source: Document): Diagnostic[] {
    const { project, extraction, lines } = source;
    const linted = lintSource(source, this.workspace.sources());
    // A link or a name may lead to a file that is not read yet.
    const certain = this.workspace.isReading ? linted.filter(({ code }) => !code.startsWith("broken-")) : linted;
    return wantedDiagnostics([...(extraction?.diagnostics ?? []), ...certain], project.settings).map(
      ({ line, column, code, message, severity }) => {
        const text = lines[line - 1] ?? "";
        const start = Math.max(column - 1, text.search(/\S/));
        const range = Range.create(line - 1, start, line - 1, Math.max(start, text.trimEnd().length));
        return { range, severity: SEVERITIES[severity], code, source: "nldoc", message };
      },
    );
  }
}
