import { findKoffi } from "../posix/koffi.js";
import type { RealHost } from "../real-host.js";
import { RealChildren } from "./children.js";
import { RealCopies } from "./copies.js";
import { Posix } from "./posix.js";
import type { Children, Copies, Processes, Shell, Signals, Streams } from "../../processes.js";
import { RealSharing } from "./sharing.js";
import { NodeShell, PosixShell } from "./shells.js";
import { RealSignals } from "./signals.js";
import { RealStreams } from "./streams.js";

/** Each part starts when it is first used. All but the shell need koffi. */
export function createRealProcesses(host: RealHost): Processes {
  const posix = once(() => new Posix(host.files));
  const children = once(() => new RealChildren(posix(), host));
  const sharing = once(() => new RealSharing(posix()));
  const copies = once(() => new RealCopies(posix(), children(), sharing(), host.files));
  const shell = once(() => (findKoffi() ? new PosixShell(posix(), children()) : new NodeShell()));
  const signals = once(() => new RealSignals(posix()));
  const streams = once(() => new RealStreams(posix()));
  return {
    get shell(): Shell {
      return shell();
    },
    get children(): Children {
      return children();
    },
    get copies(): Copies {
      return copies();
    },
    get streams(): Streams {
      return streams();
    },
    get signals(): Signals {
      return signals();
    },
    get sharing(): RealSharing {
      return sharing();
    },
  };
}

function once<Part>(create: () => Part): () => Part {
  let part: Part | undefined;
  return () => (part ??= create());
}
