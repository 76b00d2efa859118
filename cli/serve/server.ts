// Serves a site from memory, to this machine alone. No request ever reaches the disk.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { escapeHtml } from "../../emitters/html/escape.js";
import { UsageError } from "../../model/diagnostics.js";
import { mediaTypeOf } from "../../model/media-types.js";
import { relativeUrl, targetOf, urlOf } from "../../model/urls.js";
import { causeOf } from "../../project/wording.js";
import reloadScript from "./reload.ts?script";
import type { LazySite } from "./site.js";
import type { Status } from "./status.js";

const LOOPBACK = "127.0.0.1";
const DEFAULT_PORT = 8000;
const RELOAD_SCRIPT = ".nldoc/reload.js";
const RELOAD_EVENTS = ".nldoc/events";

/** Another site can point a name of its own at loopback, and a browser would let its scripts read the answer. */
const OWN_HOST = /^(127\.0\.0\.1|\[::1\]|localhost)(:\d+)?$/i;

export class SiteServer {
  private readonly server = createServer((request, response) => this.answer(request, response));
  private readonly browsers = new Set<ServerResponse>();
  private status: Status = { build: randomUUID(), notices: [], problems: [] };

  /** `successorOf` gives the file that has taken the place of a missing one. */
  constructor(
    private readonly site: () => LazySite,
    private readonly successorOf: (path: string) => string | undefined,
  ) {}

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

  reloadBrowsers(status: Omit<Status, "build">): void {
    this.status.build = randomUUID();
    this.announce(status);
  }

  announce(status: Omit<Status, "build">): void {
    this.status = { ...this.status, ...status };
    for (const browser of this.browsers) this.sendStatus(browser);
  }

  private answer({ method, headers, url = "/" }: IncomingMessage, response: ServerResponse): void {
    if (!OWN_HOST.test(headers.host ?? ""))
      return send(response, 403, ".txt", "This server answers only to localhost.\n");
    if (method !== "GET" && method !== "HEAD") {
      return send(response.setHeader("allow", "GET, HEAD"), 405, ".txt", "The site can only be read.\n");
    }
    const path = targetOf("", url.slice(1))?.file.replace(/(^|\/)$/, "$1index.html");
    if (path === undefined) return send(response, 404, ".txt", "This is no address in the site.\n");
    if (path === RELOAD_EVENTS) return this.subscribe(response);
    if (path === RELOAD_SCRIPT) return send(response, 200, ".js", reloadScript);
    try {
      this.sendFile(response, path);
    } catch (error) {
      const cause = escapeHtml(causeOf(error));
      this.sendPage(response, 500, path, `<title>Error</title><p>This page cannot be made:<pre>${cause}</pre>`);
    }
  }

  private sendFile(response: ServerResponse, path: string): void {
    const content = this.site().file(path);
    if (typeof content === "string" && path.endsWith(".html")) return this.sendPage(response, 200, path, content);
    if (content !== undefined) return send(response, 200, path, content);
    const successor = this.successorOf(path);
    if (successor === undefined) return this.sendPage(response, 404, path, this.site().notFoundPage(path));
    send(response.setHeader("location", relativeUrl(path, urlOf(successor))), 302, ".txt", "");
  }

  /** Even an error page reloads, since the next edit may mend it. Addresses are relative, for a proxy's sake. */
  private sendPage(response: ServerResponse, status: number, path: string, html: string): void {
    const data = `data-build="${this.status.build}" data-page="${escapeHtml(path)}"`;
    const script = `<script src="${escapeHtml(relativeUrl(path, RELOAD_SCRIPT))}" ${data}></script>`;
    const end = html.includes("</body>") ? html.lastIndexOf("</body>") : html.length;
    send(response, status, ".html", html.slice(0, end) + script + html.slice(end));
  }

  private subscribe(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" });
    response.on("close", () => this.browsers.delete(response));
    this.browsers.add(response);
    this.sendStatus(response);
  }

  private sendStatus(browser: ServerResponse): void {
    browser.write(`data: ${JSON.stringify(this.status)}\n\n`);
  }
}

function send(response: ServerResponse, status: number, name: string, content: string | Uint8Array): void {
  const type = mediaTypeOf(name);
  response.writeHead(status, {
    "content-type": type.startsWith("text/") ? `${type}; charset=utf-8` : type,
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
    // Without this, another site could include the search index as a script, and so read it.
    "cross-origin-resource-policy": "same-origin",
  });
  response.end(content);
}
