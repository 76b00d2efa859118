// Values and counters that several processes see.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { asCount, optional } from "../../unpack.js";
import { truth } from "../../values.js";
import { serialize, deserialize } from "./serialization.js";
import { asInt } from "./programs.js";
import { SignalHandlers } from "./signals.js";

export const sharing: Builtins = {
  share: {
    syntax: ["(share)", "(share int-handle)", "(share int-handle exp-value)", "(share nil int-handle)"],
    summary: "Makes a place for one value that forked and spawned processes see too; or reads, sets or frees one.",
    run([first, second], lisp) {
      const page = first === undefined ? undefined : asCount(first ?? second);
      const pages = lisp.host.processes().sharing;
      if (page === undefined) return pages.createPage() ?? null;
      if (!pages.isPage(page)) throw new LispError("invalid parameter", page);
      if (second === undefined) return deserialize(pages.readPage(page) || serialize(null), lisp);
      if (first === null) pages.releasePage(page);
      else pages.writePage(page, serialize(second));
      return first === null || second;
    },
  },
  semaphore: {
    syntax: ["(semaphore)", "(semaphore int-id)", "(semaphore int-id int-change)", "(semaphore int-id 0)"],
    summary: "Makes, reads, changes or with 0 removes a counter. A change waits while it would go below zero.",
    run([which, amount], lisp) {
      const [id, change] = [optional(which, asInt, undefined), optional(amount, asCount, undefined)];
      const semaphores = lisp.host.processes().sharing;
      if (id === undefined) return semaphores.createSemaphore() ?? null;
      if (change === undefined) return semaphores.semaphoreValue(id) ?? null;
      if (change === 0) return truth(semaphores.removeSemaphore(id));
      return truth(semaphores.changeSemaphore(id, change, () => lisp.extension(SignalHandlers).attend()));
    },
  },
};
