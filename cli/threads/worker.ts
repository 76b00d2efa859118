// A worker thread. It extracts its share of the sources, and may then render those same pages.
import { parentPort } from "node:worker_threads";
import type { Documentation, Page } from "../../model/documentation.js";
import { extractModule, markupNamed } from "../project/modules.js";
import { DONE, type Extracted, type ExtractRequest, type RenderRequest, type Request } from "./messages.js";

async function extract({ job, counter, keepsPages }: ExtractRequest, kept: Map<string, Page>): Promise<void> {
  const markup = await markupNamed(job.markup);
  const html = keepsPages ? await import("../../emitters/html/index.js") : undefined;
  for (let index; (index = Atomics.add(counter, 0, 1)) < job.sources.length;) {
    const { page, ...rest } = extractModule(job, index, markup);
    if (page && html) kept.set(page.path, page);
    const extraction = JSON.stringify({ ...rest, page: page && html ? html.skeletonOf(page) : page });
    parentPort!.postMessage({ index, extraction, digest: page && html?.digestOf(page) } satisfies Extracted);
  }
}

async function render(request: RenderRequest, kept: Map<string, Page>): Promise<void> {
  const { HtmlSite } = await import("../../emitters/html/index.js");
  const { rendererFor } = await import("../output/emitting.js");
  const { options } = await rendererFor(request.options, { kind: "folder", path: request.folder });
  const documentation = JSON.parse(request.documentation) as Documentation;
  const site = new HtmlSite(
    { ...documentation, pages: documentation.pages.map((page) => kept.get(page.path) ?? page) },
    options,
  );
  for (const page of kept.values()) {
    for (const { path, content } of site.pageFiles(page)) {
      const bytes = typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content);
      parentPort!.postMessage({ path, content: bytes }, [bytes.buffer]);
    }
  }
}

function answerRequests(): void {
  const kept = new Map<string, Page>();
  parentPort!.on("message", async (request: Request) => {
    await ("job" in request ? extract(request, kept) : render(request, kept));
    parentPort!.postMessage(DONE);
  });
}

answerRequests();
