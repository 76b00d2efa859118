// koffi is the way to C. It is optional, and takes a while to load, so nothing asks for it before it is needed.
import { detailedError } from "../../../errors.js";

export type Koffi = typeof import("koffi");

/** Node loads it once. The error's "in function" part names the call that needs it. */
export function loadKoffi(): Koffi {
  const koffi = findKoffi();
  if (koffi) return koffi;
  throw detailedError("problem loading library", "this call needs the optional package koffi: npm install koffi");
}

/** For a call that can do without it. */
export function findKoffi(): Koffi | undefined {
  try {
    return process.getBuiltinModule("node:module").createRequire(import.meta.url)("koffi") as Koffi;
  } catch {
    return undefined;
  }
}
