// A worker thread. It extracts its share of the sources, and may then render those same pages.
import { parentPort } from "node:worker_threads";
import type { Page } from "../../model/documentation.js";
import { extractModule, markupNamed } from "../extraction/modules.js";
import { DONE, type Extracted, type ExtractRequest, type RenderRequest, type Request } from "./messages.js";

async function extract({ job, counter, keepsPages }: ExtractRequest, kept: Map<string, Page>): Promise<void> {
  const markup = await markupNamed(job.markup);
  const html = keepsPages ? await import("../../emitters/html/index.js") : undefined;
  for (let index; (index = Atomics.add(counter, 0, 1)) < job.sources.length;) {
    const extraction = extractModule(job, index, markup);
    const { page } = extraction;
    const reply: Extracted = {
      index,
      extraction: JSON.stringify(html ? { ...extraction, page: undefined } : extraction),
    };
    if (page && html) {
      kept.set(page.path, page);
      reply.kept = { skeleton: html.skeletonOf(page), digest: html.digestOf(page) };
    }
    parentPort!.postMessage(reply);
  }
}

async function render(request: RenderRequest, kept: Map<string, Page>): Promise<void> {
  const { HtmlSite, standInFor } = await import("../../emitters/html/index.js");
  const { formatterFor } = await import("../output/emitting.js");
  const { options } = await formatterFor(request.options, { kind: "folder", path: request.folder });
  const pages = request.pages.map(({ path, skeleton }) => kept.get(path) ?? standInFor(skeleton));
  const site = new HtmlSite({ ...request.documentation, pages }, options);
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
