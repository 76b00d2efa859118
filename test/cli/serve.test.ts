import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { LiveProject } from "../../project/watching/live-project.js";
import { useBrowser } from "../support/browser.js";
import { folderWith, NLDOC, nldoc } from "../support/commands.js";
import { useFirefox } from "../support/firefox.js";
import { testWith } from "../support/programs.js";
import { filesIn, moduleText } from "../support/projects.js";

const WAIT = { timeout: 30_000 };

async function serve(files) {
  const cwd = folderWith(files);
  const child = spawn(process.execPath, [NLDOC, "serve", "--port", "0"], { cwd });
  onTestFinished(() => void child.kill());
  let log = "";
  child.stderr.on("data", (chunk) => (log += chunk));
  const [address] = /http:\S+/.exec(String(await once(child.stdout, "data")));
  const get = async (path, options = {}) => {
    const [response] = await once(request(address, { path, ...options }).end(), "response");
    return { status: response.statusCode, body: await text(response) };
  };
  return {
    ...{ cwd, address, get, log: () => log },
    save: (file, content) => writeFileSync(join(cwd, file), content),
    shows: (path, part) => expect.poll(async () => (await get(path)).body, WAIT).toContain(part),
  };
}

test("serves the site and nothing else, and only to loopback's names", async () => {
  const files = { "my lib/m.lsp": moduleText("m"), "secret.txt": "secret" };
  const { cwd, address, get } = await serve(files);
  expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (const path of ["/", "/my%20lib/m.lsp.html?q=1"]) expect((await get(path)).status).toBe(200);
  for (const path of ["/secret.txt", "/../secret.txt", "/%2e%2e/secret.txt", "/%", "/constructor"]) {
    expect((await get(path)).status).toBe(404);
  }
  expect((await get("/", { headers: { host: "localhost:1234" } })).status).toBe(200);
  expect((await get("/", { headers: { host: "localhost.example.org" } })).status).toBe(403);
  expect((await get("/", { method: "PUT" })).status).toBe(405);
  expect(filesIn(cwd)).toEqual(files);
  const second = nldoc(["serve", "--port", new URL(address).port], { cwd });
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining("the port is in use") });
});

test("follows files that are half-typed, replaced, added and removed", async () => {
  const { cwd, get, log, save, shows } = await serve({ "m.lsp": moduleText("m") });
  save("m.lsp", `${moduleText("m", "Half typed.")}(define (g`);
  await expect.poll(log, WAIT).toMatch(/^m\.lsp:6:1: warning/m);
  await shows("/m.lsp.html", "Does it.");
  save(".swap", moduleText("m", "Replaced."));
  renameSync(join(cwd, ".swap"), join(cwd, "m.lsp"));
  await shows("/m.lsp.html", "Replaced.");
  for (const description of ["Added.", "Added again."]) {
    mkdirSync(join(cwd, "lib"));
    save("lib/n.lsp", moduleText("n", description));
    await shows("/lib/n.lsp.html", description);
    rmSync(join(cwd, "lib"), { recursive: true });
    await expect.poll(async () => (await get("/lib/n.lsp.html")).status, WAIT).toBe(404);
  }
});

test("follows guides, styles and the configuration, and outlives a broken one", async () => {
  const files = {
    "m.lsp": moduleText("m"),
    "README.md": "Old",
    "x.css": "old",
    "nldoc.config.json": '{"css":"x.css"}',
  };
  const { log, save, shows } = await serve(files);
  save("README.md", "A new front page");
  await shows("/", "A new front page");
  save("x.css", "new");
  await shows("/custom/x.css", "new");
  save("nldoc.config.json", '{"tit');
  await expect.poll(log, WAIT).toContain("nldoc.config.json:1: this is not valid JSON");
  await shows("/", "A new front page");
  save("nldoc.config.json", '{"title":"Renamed"}');
  await shows("/", "Renamed");
});

test("extracts again only what changed and what loads it", async () => {
  const cwd = folderWith({
    "base.lsp": moduleText("base"),
    "other.lsp": moduleText("other"),
    "user.lsp": '(load "base.lsp")',
  });
  const session = new LiveProject({ inputs: [cwd] }, () => {});
  const pages = async () => (await session.build()).project.documentation.pages;
  const before = await pages();
  expect(await session.absorb(new Map([[join(cwd, "notes.log"), true]]))).toBe(false);
  expect(await session.absorb(new Map([[join(cwd, "base.lsp"), false]]))).toBe(true);
  const renewed = (await pages()).filter((page) => !before.includes(page));
  expect(renewed.map(({ file }) => file)).toEqual(["base.lsp", "user.lsp"]);
});

test("while a file does not parse, the pages that depend on it stay too, and only the cause is told", async () => {
  const cwd = folderWith({
    "base.lsp": "(define (make name) (set (sym name) (fn (x) x)))",
    "user.lsp": '(load "base.lsp")\n(make "made")',
    "other.lsp": moduleText("other"),
  });
  const session = new LiveProject({ inputs: [cwd] }, () => {});
  const before = (await session.build()).project.documentation.pages;
  writeFileSync(join(cwd, "base.lsp"), "(define (make");
  writeFileSync(join(cwd, "other.lsp"), moduleText("renamed"));
  await session.absorb(new Map(["base.lsp", "other.lsp"].map((file) => [join(cwd, file), false])));
  const { project, faults } = await session.build();
  expect(faults).toMatchObject([{ file: "base.lsp", code: "syntax" }]);
  expect(project.diagnostics).toEqual([]);
  expect(project.documentation.pages.filter((page) => !before.includes(page))).toMatchObject([{ file: "other.lsp" }]);
});

test("outlives its root being deleted and made again", async () => {
  const { cwd, save, shows, log } = await serve({ "m.lsp": moduleText("m") });
  for (const pause of [true, false]) {
    rmSync(cwd, { recursive: true });
    if (pause) await expect.poll(log, WAIT).toContain("nldoc: error");
    await shows("/m.lsp.html", "<h1");
    mkdirSync(cwd);
    save("m.lsp", moduleText("m", `Back, ${pause}.`));
    await shows("/m.lsp.html", `Back, ${pause}.`);
    save("m.lsp", moduleText("m", `Still followed, ${pause}.`));
    await shows("/m.lsp.html", `Still followed, ${pause}.`);
  }
});

const BROWSERS = { chromium: useBrowser(), "firefox-esr": useFirefox() };
const manyEntries = (from, to) =>
  Array.from({ length: to - from }, (_, at) => `;; Number ${from + at}.\n(define (f${from + at} x) x)\n`).join("\n");

for (const [browser, open] of Object.entries(BROWSERS)) {
  /** The page may be reloading just then. */
  const seen = (page, expression) => expect.poll(() => page.evaluate(expression).catch(() => ""), WAIT);
  const PANEL = `document.getElementById("nldoc-status")?.shadowRoot.querySelector("aside").textContent ?? "none"`;
  const MAIN = `document.querySelector("main").textContent`;

  testWith(browser)(`${browser}: a reload keeps the reader's entry and search text, also after a rename`, async () => {
    const { address, save, cwd } = await serve({ "m.lsp": `(context 'M)\n\n${manyEntries(10, 60)}` });
    const { page, problems } = await open(`${address}m.lsp.html`);
    const top = `Math.round(document.getElementById("M_f40").getBoundingClientRect().top)`;
    await page.evaluate(`document.getElementById("M_f40").scrollIntoView({ behavior: "instant" })`);
    await page.keyboard.type("/f4");
    const before = await page.evaluate(top);
    save("m.lsp", `(context 'M)\n\n${manyEntries(0, 60)}`);
    await seen(page, MAIN).toContain("Number 0.");
    await seen(page, top).toBe(before);
    await seen(page, "document.activeElement.value").toBe("f4");
    renameSync(join(cwd, "m.lsp"), join(cwd, "n.lsp"));
    await seen(page, "location.pathname").toBe("/n.lsp.html");
    await seen(page, top).toBe(before);
    // A reload cuts requests short.
    expect(problems.filter((problem) => !problem.startsWith("could not load"))).toEqual([]);
  });

  testWith(browser)(`${browser}: shows warnings, failing examples and the cause of a fault, until mended`, async () => {
    const withExample = (result) => `;; Adds one.\n;; @example\n;; (next 1) => ${result}\n(define (next x) (+ x 1))\n`;
    const { address, save, log } = await serve({ "m.lsp": withExample(8), "n.lsp": ";; @syntx (f)\n(define (f) 1)\n" });
    const { page } = await open(`${address}m.lsp.html`);
    await seen(page, PANEL).toMatch(/2 problems, 1 on this page.*gives another result.*unknown-tag/s);
    expect(log()).toContain("gives another result");
    save("m.lsp", `${withExample(2)}(define (g`);
    await seen(page, PANEL).toMatch(/^m\.lsp:5:1: .*stays as it was/);
    expect(await page.evaluate(MAIN)).toContain("(next 1) => 8");
    save("nldoc.config.json", "{");
    await seen(page, PANEL).toContain("nldoc.config.json:1: this is not valid JSON");
    for (const [file, text] of Object.entries({ "nldoc.config.json": "{}", "n.lsp": "", "m.lsp": withExample(2) })) {
      save(file, text);
    }
    await seen(page, PANEL).toBe("none");
  });

  testWith(browser)(`${browser}: a missing page has the sidebar and search`, async () => {
    const { address } = await serve({ "m.lsp": moduleText("findable") });
    const { page } = await open(`${address}no/such/page.html`);
    await seen(page, `document.querySelector("nav a[href$='m.lsp.html']").href`).toBe(`${address}m.lsp.html`);
    await page.keyboard.type("/findable");
    await seen(page, `document.querySelector("[role=option]").href`).toContain(`${address}m.lsp.html`);
  });
}
