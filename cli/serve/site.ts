// The files of a build, made only as far as a browser asks for them.
import type { ServedSite } from "./server.js";
import type { Build } from "./session.js";

export function siteOf({ renderer, project }: Build): ServedSite {
  const files = renderer.render(project)[Symbol.iterator]();
  const made = new Map<string, string | Uint8Array>();
  return (path) => {
    for (let next; !made.has(path) && !(next = files.next()).done;) made.set(next.value.path, next.value.content);
    return made.get(path);
  };
}
