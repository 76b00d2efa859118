// Keeps the editor told of what is wrong in its open files.
import type { PublishDiagnosticsParams } from "vscode-languageserver";
import type { Document } from "../document.js";
import type { Workspace } from "../workspace.js";
import { diagnosticsOf } from "./findings.js";

/** How long typing must pause before the text is checked. */
const PAUSE_MS = 200;
/** Loading may withdraw a warning that reading gave, so that is held back for this long. */
const LOAD_WAIT_MS = 1000;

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
    void this.workspace.build(source).then(show);
  }

  private publish(source: Document): void {
    const diagnostics = diagnosticsOf(source, this.workspace);
    const { uri } = source;
    const state = JSON.stringify(diagnostics);
    if (this.published.get(uri) !== state) this.send({ uri, diagnostics });
    this.published.set(uri, state);
  }
}
