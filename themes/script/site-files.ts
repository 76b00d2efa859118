// Files of the site that are loaded only when the reader needs them. They are scripts, since a page that was opened
// from a file may not fetch; each leaves its value in `nldocFiles`. A site in one file holds them as inert elements.
import { create } from "./dom.js";

declare global {
  interface Window {
    /** By path from the root of the site. */
    nldocFiles?: Record<string, unknown>;
  }
}

const ownUrl = (document.currentScript as HTMLScriptElement | null)?.src;
/** Undefined where the site is one file. Every script lies one folder below it, whatever a replaced template says. */
export const SITE_ROOT = ownUrl ? new URL("..", ownUrl) : undefined;

const requests = new Map<string, Promise<unknown>>();

/** Undefined if the file cannot be loaded. It is then asked for again the next time. */
export function loadSiteFile<Value>(path: string): Promise<Value | undefined> {
  const request =
    requests.get(path) ??
    runScript(path).then(() => {
      const value = window.nldocFiles?.[path];
      if (value === undefined) requests.delete(path);
      return value;
    });
  requests.set(path, request);
  return request as Promise<Value | undefined>;
}

export function siteFileUrl(path: string): string | undefined {
  return SITE_ROOT && new URL(path.split("/").map(encodeURIComponent).join("/"), SITE_ROOT).href;
}

function runScript(path: string): Promise<unknown> {
  const src = siteFileUrl(path);
  return new Promise((resolve) => {
    if (src) {
      const script = create("script", { src });
      script.onload = script.onerror = resolve;
      return document.head.append(script);
    }
    const inert = document.querySelector(`script[data-file="${CSS.escape(path)}"]`);
    resolve(inert && document.head.append(create("script", {}, inert.textContent)));
  });
}
