// Has projects extracted on a worker, and hands each document what came of it.
import { causeOf } from "../../../project/wording.js";
import type { Document } from "../document.js";
import type { Pool } from "../pools.js";
import type { Project } from "../projects.js";
import type { BuildJob, BuildResult } from "./worker.js";

interface Request {
  changed: Set<string>;
  saved: Set<Document>;
  done: Promise<void>;
}

export class Builder {
  /** Requests that come before a build has begun share it. */
  private readonly waiting = new Map<Project, Request>();
  private readonly said = new Set<string>();

  constructor(
    private readonly pool: Pool,
    private readonly documentsOf: (project: Project) => Document[],
    private readonly complain: (message: string) => void,
  ) {}

  /** `changed` are paths. `saved` gets the slower checks. Never fails. */
  build(project: Project, { changed = [], saved }: { changed?: string[]; saved?: Document } = {}): Promise<void> {
    let request = this.waiting.get(project);
    if (!request)
      this.waiting.set(project, (request = { changed: new Set(), saved: new Set(), done: this.run(project) }));
    for (const path of changed) request.changed.add(path);
    if (saved) request.saved.add(saved);
    return request.done;
  }

  private async run(project: Project): Promise<void> {
    let [documents, saved] = [new Map<string, Document>(), new Map<string, Document>()];
    const job = (): BuildJob | undefined => {
      const request = this.waiting.get(project)!;
      this.waiting.delete(project);
      documents = new Map(this.documentsOf(project).map((document) => [document.file, document]));
      saved = new Map([...request.saved].map((document) => [document.file, document]));
      // What was typed since the save is not the saved text, and must not run in its place.
      for (const [file, document] of saved) if (documents.has(file)) documents.set(file, document);
      return jobOf(project, [...documents.values()], [...request.changed], [...saved.keys()]);
    };
    try {
      const { files, saved: findings } = JSON.parse((await this.pool.run("buildProject", job))!) as BuildResult;
      for (const [file, built] of files) documents.get(file)?.takeBuilt(built);
      for (const [file, found] of findings) saved.get(file)!.takeSavedFindings(found);
    } catch (error) {
      const message = `${project.inputs.root}: nldoc failed on this: ${causeOf(error)}`;
      if (!this.said.has(message)) this.complain(message);
      this.said.add(message);
    }
  }
}

function jobOf({ inputs, settings }: Project, documents: Document[], changed: string[], saved: string[]): BuildJob {
  const sources = new Map(inputs.sources.map((source) => [source.file, source]));
  for (const { file, textToLoad } of documents) {
    const source = sources.get(file) ?? { file, path: file };
    if (textToLoad !== undefined) sources.set(file, { ...source, bytes: new TextEncoder().encode(textToLoad) });
  }
  return {
    inputs: { ...inputs, sources: [...sources.values()], guides: [] },
    settings,
    changed,
    known: Object.fromEntries(documents.map(({ file, built }) => [file, built?.digest])),
    saved,
  };
}
