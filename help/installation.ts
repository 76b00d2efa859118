// Where the installed newLISP is, and the caches for it.
import { join, resolve } from "node:path";
import { newlispFolder } from "../interpreter/hosts/node/system/newlisp-folder.js";
import { findManual } from "../manual/locate.js";
import { HelpCache } from "./cache/help-cache.js";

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

export function installedCaches(
  { manual, modules }: Installation,
  cache?: string,
): Record<"builtins" | "standard", HelpCache> {
  return {
    builtins: new HelpCache("builtins", manual ?? "", cache),
    standard: new HelpCache("standard", modules, cache),
  };
}
