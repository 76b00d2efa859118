// Serves a site from memory, to this machine alone. No request ever reaches the disk.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { UsageError } from "../../model/diagnostics.js";
import { targetOf } from "../../model/urls.js";
import { causeOf } from "../../project/wording.js";
import reloadScript from "./reload.ts?script";

const LOOPBACK = "127.0.0.1";
const DEFAULT_PORT = 8000;
const RELOAD_SCRIPT = ".nldoc/reload.js";
const RELOAD_EVENTS = ".nldoc/events";

/** Another site can point a name of its own at loopback, and a browser would let its scripts read the answer. */
const OWN_HOST = /^(127\.0\.0\.1|\[::1\]|localhost)(:\d+)?$/i;

const TEXT_TYPES = {
  html: "text/html",
  css: "text/css",
  js: "text/javascript",
  mjs: "text/javascript",
  txt: "text/plain",
};
const MEDIA_TYPES = new Map([
  ...Object.entries(TEXT_TYPES).map(([extension, type]) => [extension, `${type}; charset=utf-8`] as const),
  ...["apng", "avif", "bmp", "gif", "jpeg", "png", "webp"].map((name) => [name, `image/${name}`] as const),
  ...["otf", "ttf", "woff", "woff2"].map((name) => [name, `font/${name}`] as const),
  ...Object.entries({ ico: "image/x-icon", jpg: "image/jpeg", json: "application/json", svg: "image/svg+xml" }),
]);

/** The content of the file at a path of the site, if there is one. */
type ServedSite = (path: string) => string | Uint8Array | undefined;

export class SiteServer {
  private readonly server = createServer((request, response) => this.answer(request, response));
  private readonly browsers = new Set<ServerResponse>();
  private build = randomUUID();

  constructor(private readonly site: ServedSite) {}

  /** Returns the site's address. Without a port, it takes the usual one, or any if that is in use. */
  async listen(port?: number): Promise<string> {
    try {
      await once(this.server.listen(port ?? DEFAULT_PORT, LOOPBACK), "listening");
    } catch (error) {
      if (port === undefined) return this.listen(0);
      throw new UsageError(`cannot listen on port ${port}: ${causeOf(error)}. Choose another with --port.`);
    }
    return `http://${LOOPBACK}:${(this.server.address() as AddressInfo).port}/`;
  }

  reloadBrowsers(): void {
    this.build = randomUUID();
    for (const browser of this.browsers) this.announceBuild(browser);
  }

  private answer({ method, headers, url = "/" }: IncomingMessage, response: ServerResponse): void {
    if (!OWN_HOST.test(headers.host ?? ""))
      return send(response, 403, "txt", "This server answers only to localhost.\n");
    if (method !== "GET" && method !== "HEAD") {
      return send(response.setHeader("allow", "GET, HEAD"), 405, "txt", "The site can only be read.\n");
    }
    const path = targetOf("", url.slice(1))?.file.replace(/(^|\/)$/, "$1index.html");
    if (path === RELOAD_EVENTS) return this.subscribe(response);
    if (path === RELOAD_SCRIPT) return send(response, 200, "js", reloadScript);
    try {
      const content = path === undefined ? undefined : this.site(path);
      if (content === undefined)
        return this.sendPage(response, 404, "<title>Not found</title><p>The site has no such page.");
      const extension = extname(path!).slice(1).toLowerCase();
      if (extension === "html" && typeof content === "string") this.sendPage(response, 200, content);
      else send(response, 200, extension, content);
    } catch (error) {
      const cause = causeOf(error).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      this.sendPage(response, 500, `<title>Error</title><p>This page cannot be made:<pre>${cause}</pre>`);
    }
  }

  /** Even an error page reloads, since the next edit may mend it. */
  private sendPage(response: ServerResponse, status: number, html: string): void {
    const script = `<script src="/${RELOAD_SCRIPT}" data-build="${this.build}"></script>`;
    const end = html.includes("</body>") ? html.lastIndexOf("</body>") : html.length;
    send(response, status, "html", html.slice(0, end) + script + html.slice(end));
  }

  private subscribe(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
    response.on("close", () => this.browsers.delete(response));
    this.browsers.add(response);
    this.announceBuild(response);
  }

  private announceBuild(browser: ServerResponse): void {
    browser.write(`data: ${this.build}\n\n`);
  }
}

function send(response: ServerResponse, status: number, extension: string, content: string | Uint8Array): void {
  response.writeHead(status, {
    "content-type": MEDIA_TYPES.get(extension) ?? "application/octet-stream",
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
    // Without this, another site could include the search index as a script, and so read it.
    "cross-origin-resource-policy": "same-origin",
  });
  response.end(content);
}
