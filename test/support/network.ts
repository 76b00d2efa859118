// Servers and clients for tests, all on loopback.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { folderWith, NLISP } from "./commands.js";

export const OURS = [process.execPath, NLISP];
export const REAL = ["newlisp"];
const DIRECT = { HTTP_PROXY: undefined, HTTPS_PROXY: undefined, NO_PROXY: undefined };

/** Starts a program, which ends with the test at the latest. `ended` gives its status and output. */
export function start([program, ...prefix], args, { cwd, env }: { cwd?; env? } = {}) {
  const options = { cwd, env: { ...process.env, ...DIRECT, ...env } };
  const child = spawn(program, [...prefix, "-n", ...args], { ...options, stdio: ["ignore", "pipe", "pipe"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (bytes) => (output += bytes));
  return { child, ended: once(child, "close").then(([status]) => ({ status, output })) };
}

/** What a program prints for `source`. Unlike `run`, this lets a server in the test's own process answer. */
export async function printed(program, source, options?) {
  return (await start(program, ["-e", `(silent ${source})`], options).ended).output;
}

/** Puts a server of Node's on a free port until the test ends. */
export async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
}

/** Starts a server, whose last flag is -p or -d, on a free port or at `place`, and waits until it listens. */
export async function serve(program, flags, { cwd = folderWith(), place, env }: { cwd?; place?; env? } = {}) {
  // Without this, real newLISP listens on every interface.
  const own = folderWith({ "loopback.lsp": program === REAL ? '(net-interface "127.0.0.1")' : "", log: "" });
  const log = () => readFileSync(join(own, "log"), "utf8");
  place ??= program === REAL ? await freePort() : 0;
  const args = [join(own, "loopback.lsp"), "-l", join(own, "log"), ...flags, String(place)];
  const server = start(program, args, { cwd, env });
  const listensOn = await vi.waitUntil(() => /listening on (.*)\n/.exec(log())?.[1], { timeout: 30_000 });
  return { ...server, log, cwd, port: Number(listensOn), url: `http://127.0.0.1:${listensOn}` };
}

async function freePort() {
  const server = createServer();
  const port = await listening(server);
  await once(server.close(), "close");
  return port;
}

/** Connects. `answer` is all that the server sends until it hangs up. */
export async function dial(port, host = "127.0.0.1") {
  const socket = connect(port, host);
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  let text = "";
  socket.on("data", (bytes) => (text += bytes.toString("latin1"))).on("error", () => {});
  return { socket, answer: new Promise<string>((resolve) => socket.on("close", () => resolve(text))) };
}

export async function ask(port, bytes, host?) {
  const { socket, answer } = await dial(port, host);
  socket.end(bytes, "latin1");
  return answer;
}
