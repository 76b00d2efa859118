// Evaluation on other newLISP servers.
import type { Builtins } from "../../builtin.js";
import { argumentError, LispError } from "../../errors.js";
import { NetFailure } from "../../hosts/network.js";
import type { Interpreter } from "../../interpreter.js";
import { show } from "../../printer.js";
import { Reader } from "../../reader/reader.js";
import { keep, List } from "../../sequences.js";
import { asCount, asString, optional, required, type Argument } from "../../unpack.js";
import { truth, type Value } from "../../values.js";
import { describeFailure } from "./settings.js";
import { CONNECT_TIMEOUT, localEndpoint, networked, type Net } from "./state.js";

const DEFAULT_TIMEOUT = 60_000;
/** How often a handler is called while nothing arrives. */
const IDLE_MILLISECONDS = 1;
const PIECE_SIZE = 2 ** 18;

/** One server's share of the work. */
interface Job {
  host: string;
  port: number;
  unsent: string;
  received: string;
  /** There while the job runs. */
  handle?: number;
  result?: Value;
}

export const remote: Builtins = {
  "net-eval": {
    syntax: [
      "(net-eval str-host int-port exp [int-timeout [func-handler]])",
      "(net-eval '((str-host int-port exp) ... ) [int-timeout [func-handler]])",
    ],
    summary: "Has one server, or several at once, evaluate an expression, and gives the results.",
    run: networked((args, net) => {
      const single = typeof args[0] === "string";
      const jobs = single ? [jobOf(args, net.lisp)] : jobsOf(args[0], net.lisp);
      const [timeout, handler] = args.slice(single ? 3 : 1);
      const report = handler ? (news: Value) => void net.lisp.apply(handler, [news]) : undefined;
      const finished = runJobs(net, jobs, optional(timeout, asCount, DEFAULT_TIMEOUT), report);
      if (!finished) net.failure = new NetFailure("Operation timed out");
      if (report) return truth(finished);
      const results = jobs.map(({ result }) => result ?? null);
      return single ? results[0]! : new List(results);
    }),
  },
};

function jobsOf(nodes: Argument, lisp: Interpreter): Job[] {
  if (!(nodes instanceof List)) throw argumentError("list or string expected", required(nodes));
  return (nodes.length > 0 ? nodes.items : [null]).map((node) => {
    if (!(node instanceof List)) throw new LispError("list expected", node);
    const parts = node.items.map((part) => lisp.evaluate(part));
    return jobOf(parts, lisp);
  });
}

function jobOf([host, port, program = null]: Value[], lisp: Interpreter): Job {
  const source = typeof program === "string" ? program : show(program, lisp);
  return { host: asString(host), port: asCount(port), unsent: `[cmd]\n${source}\n(exit)\n[/cmd]\n`, received: "" };
}

/** Whether all came to an end in time. `report` is told of each result, and nil while there is none. */
function runJobs(net: Net, jobs: Job[], timeout: number, report?: (news: Value) => void): boolean {
  try {
    for (const job of jobs) guarded(net, job, () => start(net, job, Math.min(timeout, CONNECT_TIMEOUT)));
    const timeLeft = net.countDown(timeout);
    for (;;) {
      const running = jobs.flatMap((job) =>
        job.handle === undefined ? [] : [{ job, handle: job.handle, event: job.unsent ? "write" : "read" } as const],
      );
      if (running.length === 0) return true;
      if (timeLeft() === 0) {
        for (const { job } of running) report?.(newsOf(job));
        return false;
      }
      const ready = net.select(running, report ? IDLE_MILLISECONDS : timeLeft());
      if (ready.length === 0) report?.(null);
      for (const { job, handle } of ready) {
        guarded(net, job, () => advance(net, job, handle));
        if (job.result !== undefined) report?.(newsOf(job));
      }
    }
  } finally {
    for (const job of jobs) hangUp(net, job);
  }
}

function newsOf({ host, port, result = null }: Job): List {
  return new List([host, port, keep(result)]);
}

/** A failure is the result of its own job, and the others go on. */
function guarded(net: Net, job: Job, step: () => void): void {
  try {
    step();
  } catch (thrown) {
    if (!(thrown instanceof NetFailure)) throw thrown;
    job.result = describeFailure(thrown);
  }
  if (job.result !== undefined) hangUp(net, job);
}

function start(net: Net, job: Job, timeout: number): void {
  job.handle = net.connect(job.port === 0 ? localEndpoint(job.host) : net.endpoint(job.host, job.port), timeout);
  net.sockets.setBlocking(job.handle, false);
}

function advance(net: Net, job: Job, handle: number): void {
  if (job.unsent) {
    job.unsent = job.unsent.slice(net.sockets.send(handle, job.unsent.slice(0, PIECE_SIZE)));
    // After an error the server never reaches the `exit`, and would wait for more.
    if (!job.unsent) net.sockets.shutDown(handle, "sending");
    return;
  }
  const { bytes } = net.sockets.receive(handle, Infinity);
  net.lisp.reserve((job.received += bytes).length);
  if (bytes === "") job.result = resultOf(job.received, net.lisp);
}

function hangUp(net: Net, job: Job): void {
  if (job.handle !== undefined) net.close(job.handle);
  delete job.handle;
}

/** The last value that the server printed, which is read and never evaluated. An error stays text. */
function resultOf(output: string, lisp: Interpreter): Value {
  const error = output.lastIndexOf("\nERR: ");
  if (error > output.lastIndexOf("[/text]")) return output.slice(error);
  const reader = new Reader(lisp, output);
  let last: Value = null;
  try {
    for (let value = reader.read(); value !== undefined; value = reader.read()) last = value;
    return last;
  } catch (thrown) {
    if (thrown instanceof LispError) return output;
    throw thrown;
  }
}
