// Ends the children of a process that has died, however it died.
//
// A shell in the background reads their ids from a pipe that only this process writes to. The end of the pipe is the
// end of this process. The shell is no child of ours, so `wait-pid` never sees it.
import type { Launcher } from "./launcher.js";
import type { Posix } from "./posix.js";

const SCRIPT = `trap '' INT QUIT HUP TERM; cd /; exec 3<&0
{ ids=' '
  while read -r verb id; do
    case $verb$ids in watch*) ids="$ids$id " ;; *" $id "*) ids="\${ids%% $id *} \${ids#* $id }" ;; esac
  done <&3
  [ "$ids" = ' ' ] || kill $ids
} >/dev/null 2>&1 &`;

export class OrphanReaper {
  private readonly orders: number | undefined;

  constructor(
    private readonly posix: Posix,
    launcher: Launcher,
  ) {
    const [reading, writing] = posix.pair("pipe") ?? [];
    this.orders = writing;
    if (reading === undefined) return;
    const withheld = posix.inherited().filter((descriptor) => descriptor > 2);
    const id = launcher.launch({ words: ["/bin/sh", "-c", SCRIPT, "nlisp-reaper"], given: [[reading, 0]], withheld });
    posix.close(reading);
    if (id !== undefined) posix.uninterrupted(() => posix.call.waitpid(id, null, 0));
  }

  watch(id: number): void {
    this.order(`watch ${id}\n`);
  }

  forget(id: number): void {
    this.order(`forget ${id}\n`);
  }

  private order(line: string): void {
    const { posix, orders } = this;
    if (orders !== undefined) posix.uninterrupted(() => posix.call.write(orders, Buffer.from(line), line.length));
  }
}
