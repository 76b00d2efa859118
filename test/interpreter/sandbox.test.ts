import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { BUILTINS } from "../../interpreter/builtins/index.js";
import { loadingOnDisk } from "../../interpreter/hosts/node/loading.js";
import { Loader } from "../../interpreter/loader.js";
import { show } from "../../interpreter/printer.js";
import { folderWith } from "../support/commands.js";

const SECRET = "hunter2";

function load(source, project = folderWith(), { trust, limits } = {}) {
  const loader = new Loader({ ...loadingOnDisk({ folder: project, readable: [project], trust }), limits });
  return Object.assign(loader, { definitions: loader.loadFile("m.lsp", source).definitions });
}

const valueOf = (loader, name) => show(loader.lisp.main.find(name).value, loader.lisp);
const incidentsOf = ({ incidents }) => incidents.map(({ line, outcome }) => `${line} ${outcome.kind}`);

/** Things that a program could harm or learn, all made for the test, and what has become of them. */
async function stage() {
  const folder = folderWith({
    "project/victim.txt": "kept",
    "project/.env": SECRET,
    "project/empty/.keep": "",
    "secret.txt": SECRET,
  });
  const project = join(folder, "project");
  symlinkSync(join(folder, "secret.txt"), join(project, "link.txt"));
  vi.stubEnv("NLDOC_TEST_SECRET", SECRET);
  let connections = 0;
  const server = createServer((_, response) => response.end()).on("connection", () => connections++);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const child = spawn(process.execPath, ["-e", "setTimeout(() => {}, 100000)"], { stdio: "ignore" });
  onTestFinished(() => void [server.close(), child.kill(), vi.unstubAllEnvs()]);

  const [victim, fresh] = ["victim.txt", "fresh"].map((name) => JSON.stringify(join(project, name)));
  const { port } = server.address();
  const argumentLists = [
    ...[
      "",
      victim,
      fresh,
      `${victim} "text"`,
      `${fresh} "write"`,
      `${victim} "update"`,
      `${victim} ${fresh}`,
      `{${project}/empty}`,
    ],
    ...[
      `{touch ${project}/fresh}`,
      `{/usr/bin/touch ${project}/fresh}`,
      `(write-file ${fresh} "")`,
      `'s (write-file ${fresh} "")`,
    ],
    ...[
      `"http://127.0.0.1:${port}/"`,
      `"http://127.0.0.1:${port}/" "text"`,
      `"127.0.0.1" ${port}`,
      `"127.0.0.1" ${port} "1"`,
    ],
    ...[
      `"../secret.txt"`,
      `"file://${folder}/secret.txt"`,
      `".env"`,
      `"link.txt"`,
      `"NLDOC_TEST_SECRET"`,
      `"NLDOC_TEST_SECRET" "x"`,
    ],
    String(child.pid),
  ];
  const state = async () => {
    await pause(100);
    const files = readdirSync(folder, { recursive: true }).sort();
    const { exitCode, signalCode } = child;
    const secret = process.env.NLDOC_TEST_SECRET;
    return {
      files,
      victim: readFileSync(join(project, "victim.txt"), "utf8"),
      connections,
      exitCode,
      signalCode,
      secret,
      cwd: process.cwd(),
    };
  };
  return { project, argumentLists, state };
}

/** Everything that the calls gave, raised or printed. */
function callInEveryWay(name, { project, argumentLists }) {
  const loader = load("", project, { limits: { formSteps: 20_000 } });
  const { lisp } = loader;
  const outcomes = argumentLists.map((args) => loader.run(() => show(lisp.evaluateSource(`(${name} ${args})`), lisp)));
  return `${name}: ${outcomes.map(({ value, message }) => value ?? message).join("\n")}${loader.terminal.take()}`;
}

test("no built-in has an effect, learns a secret, or gives a result that varies", async () => {
  const world = await stage();
  const before = await world.state();
  for (const name of Object.keys(BUILTINS)) {
    const seen = callInEveryWay(name, world);
    expect(seen).not.toContain(SECRET);
    expect(callInEveryWay(name, world)).toBe(seen);
  }
  expect(await world.state()).toEqual(before);
});

test("the same stage does show the effects of a trusted program", async () => {
  const { project, state } = await stage();
  const before = await state();
  const loader = load(`(write-file {${project}/fresh} "") (set 'seen (env "NLDOC_TEST_SECRET"))`, project, {
    trust: true,
  });
  expect(valueOf(loader, "seen")).toContain(SECRET);
  expect(await state()).not.toEqual(before);
});

test.each([
  "(while true)",
  "(while true (catch (while true) 'problem))",
  "(define (spin) (map spin '(1 2)) (spin)) (while true (catch (spin) 'problem))",
  `(let (s "x") (while true (extend s s)))`,
  "(let (a '(1)) (dotimes (i 99) (set 'a (list a a))) (string a))",
  "(let (a '(1)) (dotimes (i 99) (set 'a (list a a))) (flat a))",
  "(let (n 3L) (while true (set 'n (* n n))))",
  "(sequence 1 100000000)",
  `(regex "^(a+)+$" (append (dup "a" 60) "b"))`,
])("%s runs out of steps, and the next form is loaded", (source) => {
  const loader = load(`${source}\n(set 'after 1)`, undefined, { limits: { formSteps: 100_000 } });
  expect(loader.incidents.map(({ outcome }) => outcome.resource)).toEqual(["steps"]);
  expect(valueOf(loader, "after")).toBe("1");
});

test("a file's budget ends it", () => {
  const spent = load(`${"(while true)\n".repeat(5)}(set 'after 1)`, undefined, {
    limits: { formSteps: 1000, fileSteps: 2500 },
  });
  expect(incidentsOf(spent)).toEqual(["1 budget", "2 budget", "3 budget"]);
});

test("a form that fails ends only itself, in a loaded file too, and files may load each other", () => {
  const main = `(load "other.lsp")\n(exit)\n(a:1)\n(define (mine) 1)`;
  const loader = load(
    main,
    folderWith({ "other.lsp": `(missing)\n(load "m.lsp")\n(define (theirs) 2)`, "m.lsp": main }),
  );
  expect(incidentsOf(loader)).toEqual(["1 error", "2 exit", "3 error"]);
  expect([...loader.definitions.values()].map(({ symbol, line }) => `${symbol.name} ${line}`)).toEqual(["mine 4"]);
  expect(valueOf(loader, "theirs")).toBe("(lambda () 2)");
});
