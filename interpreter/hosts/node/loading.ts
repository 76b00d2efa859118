// The hosts and backstops with which a Loader runs under Node.
import { encodeUtf8 } from "../../bytes.js";
import type { LoaderOptions } from "../../loader.js";
import { SandboxHost } from "../sandbox-host.js";
import { CapturingTerminal } from "../sandbox-system.js";
import { SandboxFiles, type FileAccess } from "./files/sandbox-files.js";
import { NODE_GAUGES } from "./gauges.js";
import { RealHost } from "./real-host.js";
import { newlispFolder } from "./system/newlisp-folder.js";
import { withDeadline } from "./watchdog.js";

export interface DiskAccess extends FileAccess {
  /** What the sandbox's `env` gives, and what the real host's gives besides the user's own. */
  env?: Readonly<Record<string, string>>;
  /** Use the real host. What the program prints is still captured. */
  trust?: boolean;
}

/** A sandbox that reads from the disk. NEWLISPDIR is set, and is readable besides what `access` names. */
export function sandboxOnDisk({ env, ...access }: DiskAccess): SandboxHost {
  const library = newlispFolder();
  return new SandboxHost({
    files: (refused) => new SandboxFiles({ ...access, readable: [...access.readable, library] }, refused),
    env: { NEWLISPDIR: library, ...env },
  });
}

/** `access.folder` is the project's root. */
export function loadingOnDisk(access: DiskAccess): LoaderOptions {
  if (!access.trust) return { host: sandboxOnDisk(access), gauges: NODE_GAUGES };
  const terminal = new CapturingTerminal();
  const host = Object.assign(new RealHost(terminal), { terminal });
  for (const [name, value] of Object.entries(access.env ?? {}))
    host.system.setEnvironment(encodeUtf8(name), encodeUtf8(value));
  return { host, root: access.folder, gauges: NODE_GAUGES, withDeadline };
}
