// Where the shell's look-ups look, and in which order.
import { findInstallation, type Installation, installedCaches } from "../installation.js";
import { HelpCache } from "../cache/help-cache.js";
import { projectFolders } from "./project-folders.js";

export type HelpSource =
  | { kind: "builtins" | "standard"; cache: HelpCache; installation: Installation }
  | { kind: "project"; cache: HelpCache; folder: string };

/** The built-ins come first, so that help for one never waits for a project. */
export function* helpSources(): Generator<HelpSource> {
  const installation = findInstallation();
  const { builtins, standard } = installedCaches(installation);
  yield { kind: "builtins", cache: builtins, installation };
  for (const folder of projectFolders()) yield { kind: "project", cache: new HelpCache("project", folder), folder };
  yield { kind: "standard", cache: standard, installation };
}
