// Where the installed newLISP is, and the shelves for it.
import { join, resolve } from "node:path";
import { newlispFolder } from "../interpreter/hosts/system/newlisp-folder.js";
import { findManual } from "../manual/locate.js";
import { Shelf } from "./shelf.js";

export interface Installation {
  /** The manual's file, if there is one. */
  manual: string | undefined;
  /** The folder of the standard modules, which need not exist. */
  modules: string;
}

export function findInstallation(): Installation {
  const manual = findManual();
  return { manual: manual && resolve(manual), modules: resolve(join(newlispFolder(), "modules")) };
}

export function installedShelves(
  { manual, modules }: Installation,
  cache?: string,
): Record<"builtins" | "standard", Shelf> {
  return { builtins: new Shelf("builtins", manual ?? "", cache), standard: new Shelf("standard", modules, cache) };
}
