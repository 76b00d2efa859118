// Runs the commands, as built here, on Windows' own Node under Wine. .ci/run sets NLDOC_WINDOWS_NODE to a node.exe.
import { spawn } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, onTestFinished } from "vitest";
import { entry } from "../manual/support.js";
import { folderWith, NLDOC, NLISP, nldoc, ROOT, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import { filesIn, moduleText } from "../support/projects.js";

const NODE = process.env.NLDOC_WINDOWS_NODE ?? "/no/NLDOC_WINDOWS_NODE/is/set";
const env = {
  ...process.env,
  WINEPREFIX: join(tmpdir(), "nldoc-wine"),
  WINEDEBUG: "-all",
  WINEDLLOVERRIDES: "mscoree,mshtml=",
};
// These name places of this system.
for (const name of ["NODE_EXTRA_CA_CERTS", "XDG_CACHE_HOME"]) env[name] = undefined;
const WAIT = { timeout: 60_000, interval: 250 };
const windowsPath = (path) => `Z:${path.replaceAll("/", "\\")}`;

let isSetUp = false;
afterAll(() => isSetUp && run("wineserver", ["--kill"], { env }));

/** Wine cannot hand Node a Unix pipe, so its standard streams are files. */
function start(script, args, cwd, input = "") {
  if (!isSetUp) expect(run("winecfg", ["-v", "win10"], { env, stdio: "ignore" }).status).toBe(0);
  isSetUp = true;
  const streams = folderWith({ in: input, out: "", error: "" });
  const stdio = [
    ["in", "r"],
    ["out", "w"],
    ["error", "w"],
  ].map(([name, mode]) => openSync(join(streams, name), mode));
  const child = spawn("wine", [NODE, windowsPath(script), ...args], { cwd, env, stdio });
  stdio.forEach((file) => closeSync(file));
  onTestFinished(() => void child.kill());
  const read = (name) => readFileSync(join(streams, name), "utf8");
  const ended = new Promise((resolve) => child.on("exit", resolve));
  return { read, result: async () => ({ status: await ended, stdout: read("out"), stderr: read("error") }) };
}

const onWindows = (args, cwd, input?) => start(NLDOC, args, cwd, input).result();
const test = testWith("wine", NODE);

test("build writes the same bytes as here, cold and warm", async () => {
  const project = {
    ...filesIn(join(ROOT, "examples")),
    "deep/er/x.lsp": `(load "../base.lsp")\r\n${moduleText("x")}`,
    "deep/base.lsp": "",
  };
  const [there, here] = [folderWith(project), folderWith(project)];
  nldoc(["build"], { cwd: here });
  for (let time = 0; time < 2; time++) {
    expect(await onWindows(["build", "--strict"], there)).toMatchObject({ status: 0 });
    expect(filesIn(join(there, "site"))).toEqual(filesIn(join(here, "site")));
  }
});

test("check runs examples, and help finds a name", async () => {
  const cwd = folderWith({ "lib/m.lsp": ";; Adds one.\n;; @example\n;; (next 1) => 3\n(define (next x) (+ x 1))\n" });
  const checked = await onWindows(["check"], cwd);
  expect(checked.status).toBe(1);
  expect(checked.stdout + checked.stderr).toMatch(/lib\\m\.lsp:3:1: error/);
  expect(await onWindows(["help", "next"], cwd)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Adds one."),
  });
});

test("manual converts a manual", async () => {
  const cwd = folderWith({ "manual.html": entry("shake", ["(shake list)"], "<p>Shakes a list.</p>") });
  const args = ["manual", "manual.html", "-f", "text", "-o", "-"];
  expect(await onWindows(args, cwd)).toEqual(nldoc(args, { cwd }));
});

test("serve serves a page, and follows an edit", async () => {
  const cwd = folderWith({ "m.lsp": moduleText("m", "Before.") });
  const { read } = start(NLDOC, ["serve", "--port", "0"], cwd);
  await expect.poll(() => read("out"), WAIT).toMatch(/http:\/\/127\.0\.0\.1:\d+\/\n/);
  const page = async () => (await fetch(`${/http:\S+/.exec(read("out"))[0]}m.lsp.html`)).text();
  expect(await page()).toContain("Before.");
  writeFileSync(join(cwd, "m.lsp"), moduleText("m", "After."));
  await expect.poll(page, WAIT).toContain("After.");
});

test("lsp answers a hover", async () => {
  const cwd = folderWith({ "m.lsp": moduleText("m", "Hovered."), "use.lsp": '(load "m.lsp")\n(m 1)\n' });
  const client = join(ROOT, "test/windows/hover.js");
  expect(await start(client, [windowsPath(NLDOC)], cwd).result()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Hovered."),
  });
});

test("nlisp runs a program that uses files", async () => {
  const cwd = folderWith({
    "p.lsp": '(write-file "made.txt" "hi")\r\n(println (read-file "made.txt") (+ 1 2))\r\n(exit 3)',
  });
  expect(await start(NLISP, ["-n", "p.lsp"], cwd).result()).toEqual({ status: 3, stdout: "hi3\n", stderr: "" });
  expect(existsSync(join(cwd, "made.txt"))).toBe(true);
});
