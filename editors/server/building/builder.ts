// Has projects extracted on a worker, and hands each document what came of it.
import { remembered } from "../../../model/remembered.js";
import { causeOf } from "../../../project/wording.js";
import type { Document } from "../document.js";
import type { Pool } from "../pools.js";
import type { OpenProject } from "../projects.js";
import type { BuildJob, WorkspaceBuild } from "./worker.js";

interface BuildRequest {
  changed: Set<string>;
  done: Promise<void>;
}

export class Builder {
  /** Requests that come before a build has begun share it. */
  private readonly waiting = new Map<OpenProject, BuildRequest>();
  private readonly said = new Set<string>();

  constructor(
    private readonly pool: Pool,
    private readonly documentsOf: (project: OpenProject) => Document[],
    private readonly complain: (message: string) => void,
  ) {}

  /** `changed` are paths. Never fails. */
  build(project: OpenProject, changed: string[] = []): Promise<void> {
    const request = remembered(this.waiting, project, () => ({ changed: new Set<string>(), done: this.run(project) }));
    for (const path of changed) request.changed.add(path);
    return request.done;
  }

  /** Also runs the slower checks on a text that has been saved, whatever has been typed since. Never fails. */
  buildSaved(saved: Document): Promise<void> {
    return this.run(saved.project, saved);
  }

  private async run(project: OpenProject, saved?: Document): Promise<void> {
    let documents = new Map<string, Document>();
    const job = (): BuildJob => {
      const { changed = [] } = this.waiting.get(project) ?? {};
      if (!saved) this.waiting.delete(project);
      documents = new Map([...this.documentsOf(project), ...(saved ? [saved] : [])].map((each) => [each.file, each]));
      return { ...jobOf(project, [...documents.values()]), changed: [...changed], saved: saved?.file };
    };
    try {
      const { files, findings } = JSON.parse((await this.pool.run("buildProject", job))!) as WorkspaceBuild;
      for (const [file, built] of files) documents.get(file)?.takeBuilt(built);
      saved?.takeSavedFindings(findings);
    } catch (error) {
      const message = `${project.inputs.root}: nldoc failed on this: ${causeOf(error)}`;
      if (!this.said.has(message)) this.complain(message);
      this.said.add(message);
    }
  }
}

function jobOf({ inputs, settings }: OpenProject, documents: Document[]): Omit<BuildJob, "changed"> {
  const sources = new Map(inputs.sources.map((source) => [source.file, source]));
  for (const { file, textToLoad } of documents) {
    const source = sources.get(file) ?? { file, path: file };
    if (textToLoad !== undefined) sources.set(file, { ...source, bytes: new TextEncoder().encode(textToLoad) });
  }
  return {
    inputs: { ...inputs, sources: [...sources.values()], guides: [] },
    settings,
    known: Object.fromEntries(documents.map(({ file, built }) => [file, built?.digest])),
  };
}
