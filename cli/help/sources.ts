// Where the shell's look-ups look, and in which order.
import { findInstallation, type Installation, installedShelves } from "../../help/installed-shelves.js";
import { Shelf } from "../../help/shelf.js";
import { projectFolders } from "./project-folders.js";

export type Source =
  | { kind: "builtins" | "standard"; shelf: Shelf; installation: Installation }
  | { kind: "project"; shelf: Shelf; folder: string };

/** The built-ins come first, so that help for one never waits for a project. */
export function* findSources(): Generator<Source> {
  const installation = findInstallation();
  const { builtins, standard } = installedShelves(installation);
  yield { kind: "builtins", shelf: builtins, installation };
  for (const folder of projectFolders()) yield { kind: "project", shelf: new Shelf("project", folder), folder };
  yield { kind: "standard", shelf: standard, installation };
}
