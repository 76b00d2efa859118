// `fork` and `spawn`. V8 does not survive C's fork, so a copy is a new Node process that is told what this one holds.
//
// It is told through a file without a name, the record, in which a task later leaves its result.
import { encodeUtf8 } from "../../../bytes.js";
import { detailedError } from "../../../errors.js";
import type { SharedFile, RealFiles } from "../files/real-files.js";
import type { RealChildren } from "./children.js";
import { SocketMailbox } from "./mailbox.js";
import { contentOf, replaceContent, type Posix } from "./posix.js";
import { NO_HANG, type Copies, type Parent, type Task } from "../../processes.js";
import type { RealSharing } from "./sharing.js";

/** The record's first line. The workspace follows. */
interface Handles {
  parent: number;
  files: SharedFile[];
  /** Pipes and sockets. */
  others: number[];
  pages: number[];
  /** A pipe that the parent waits on. */
  ready: number;
  socket: number | undefined;
}

export class RealCopies implements Copies {
  constructor(
    private readonly posix: Posix,
    private readonly children: RealChildren,
    private readonly sharing: RealSharing,
    private readonly files: RealFiles,
  ) {}

  fork(workspace: string): number | undefined {
    const record = this.posix.scratchFile();
    try {
      return record && this.start(record, workspace, true, undefined);
    } finally {
      this.posix.close(record);
    }
  }

  spawn(workspace: string, withMailbox: boolean): Task | undefined {
    const { posix } = this;
    const record = posix.scratchFile();
    const [ours, theirs] = (withMailbox && posix.pair("sockets")) || [];
    let id: number | undefined;
    try {
      if (record && (ours || !withMailbox)) id = this.start(record, workspace, false, theirs);
      return id === undefined ? undefined : this.task(id, record!, ours);
    } finally {
      posix.close(theirs, ...(id === undefined ? [record, ours] : []));
    }
  }

  adopt(record: number): Parent {
    const { posix } = this;
    const content = contentOf(record);
    const lineEnd = content.indexOf("\n");
    const { parent, files, others, pages, ready, socket } = JSON.parse(content.slice(0, lineEnd)) as Handles;
    replaceContent(record, "");
    for (const file of files) this.files.adopt(file);
    for (const page of pages) this.sharing.pages.add(page);
    // When it starts, Node hides some of what it inherits from its own children.
    for (const descriptor of others) posix.setInherited(descriptor, true);
    for (const own of [record, ready, socket ?? record, ...pages]) posix.setInherited(own, false);
    return {
      id: parent,
      workspace: content.slice(lineEnd + 1),
      mailbox: socket === undefined ? undefined : new SocketMailbox(posix, socket),
      reportReady: () => {
        posix.call.write(ready, Buffer.of(1), 1);
        posix.close(ready);
      },
      reportResult: (result) => replaceContent(record, result),
    };
  }

  /** Returns once the copy runs, so that a signal finds its handlers in place. */
  private start(
    record: number,
    workspace: string,
    independent: boolean,
    socket: number | undefined,
  ): number | undefined {
    const { posix } = this;
    const words = [...commandOfCopy(), String(record)];
    const [waiting, ready] = posix.pair("pipe") ?? [];
    if (waiting === undefined || ready === undefined) return undefined;
    let id: number | undefined;
    try {
      const [files, others, pages] = [this.files.describeOpen(), posix.inherited(), [...this.sharing.pages]];
      const handles: Handles = { parent: process.pid, files, others, pages, ready, socket };
      replaceContent(record, `${JSON.stringify(handles)}\n${workspace}`);
      id = this.children.launch({ words, extras: [record, ready, socket ?? record, ...pages], independent });
    } finally {
      posix.close(ready);
      const runs = posix.checked(() => posix.call.read(waiting, Buffer.alloc(1), 1)) === 1;
      posix.close(waiting);
      if (id !== undefined && !runs) id = void this.children.wait(id, 0);
    }
    return id;
  }

  private task(id: number, record: number, socket: number | undefined): Task {
    const { posix, children } = this;
    return {
      id,
      mailbox: socket === undefined ? undefined : new SocketMailbox(posix, socket),
      collect() {
        // The program's own `wait-pid` may have taken the status.
        const ending = children.wait(id, NO_HANG) ?? { id, status: 0 };
        if (ending.id === 0) return undefined;
        const result = contentOf(record);
        posix.close(record, socket);
        return { status: ending.status, result };
      },
      abort() {
        if (children.wait(id, NO_HANG)?.id === 0 && children.kill(id, posix.signals.SIGKILL)) children.wait(id, 0);
        posix.close(record, socket);
      },
    };
  }
}

/** scripts/build.js puts the script among the chunks, where this code is too unless it is in the library's main file. */
function commandOfCopy(): string[] {
  const { existsSync } = process.getBuiltinModule("node:fs");
  const places = ["copy.js", "chunks/copy.js"].map((path) => `${import.meta.dirname}/${path}`);
  const script = places.find((path) => existsSync(path));
  if (!script) throw detailedError("cannot fork process", `${encodeUtf8(places[0]!)} is missing`);
  const stack = process.execArgv.filter((flag) => /^--stack[-_]size/.test(flag));
  return [process.execPath, ...stack, script].map(encodeUtf8);
}
