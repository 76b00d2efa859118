// The hosts and backstops with which a Loader runs under Node.
import type { LoaderOptions } from "../../loader.js";
import { SandboxHost } from "../sandbox-host.js";
import { CapturingTerminal } from "../sandbox-system.js";
import { SandboxFiles, type FileAccess } from "./files/sandbox-files.js";
import { NODE_GAUGES } from "./gauges.js";
import { RealHost } from "./real-host.js";
import { newlispFolder } from "./system/newlisp-folder.js";
import { withDeadline } from "./watchdog.js";

export interface DiskAccess extends FileAccess {
  /** Use the real host. What the program prints is still captured. */
  trust?: boolean;
}

/** A sandbox that reads from the disk. NEWLISPDIR is set, and is readable besides what `access` names. */
export function sandboxOnDisk(access: FileAccess): SandboxHost {
  const library = newlispFolder();
  return new SandboxHost({
    files: (refused) => new SandboxFiles({ ...access, readable: [...access.readable, library] }, refused),
    env: { NEWLISPDIR: library },
  });
}

export function loadingOnDisk({ trust, ...access }: DiskAccess): LoaderOptions {
  const terminal = new CapturingTerminal();
  const host = trust ? Object.assign(new RealHost(terminal), { terminal }) : sandboxOnDisk(access);
  return { host, gauges: NODE_GAUGES, withDeadline };
}
