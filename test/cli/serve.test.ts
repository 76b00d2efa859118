import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { LiveProject } from "../../project/watching/live-project.js";
import { folderWith, NLDOC, nldoc } from "../support/commands.js";
import { testWith, which } from "../support/programs.js";
import { filesIn, moduleText } from "../support/projects.js";

const PATIENCE = { timeout: 30_000 };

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
    shows: (path, part) => expect.poll(async () => (await get(path)).body, PATIENCE).toContain(part),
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
  await shows("/m.lsp.html", "Half typed.");
  await expect.poll(log, PATIENCE).toMatch(/^m\.lsp:6:1: warning/m);
  save(".swap", moduleText("m", "Replaced."));
  renameSync(join(cwd, ".swap"), join(cwd, "m.lsp"));
  await shows("/m.lsp.html", "Replaced.");
  for (const description of ["Added.", "Added again."]) {
    mkdirSync(join(cwd, "lib"));
    save("lib/n.lsp", moduleText("n", description));
    await shows("/lib/n.lsp.html", description);
    rmSync(join(cwd, "lib"), { recursive: true });
    await expect.poll(async () => (await get("/lib/n.lsp.html")).status, PATIENCE).toBe(404);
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
  await expect.poll(log, PATIENCE).toContain("nldoc.config.json:1: this is not valid JSON");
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

testWith("chromium")("an edit appears in the browser", async () => {
  const { address, save } = await serve({ "m.lsp": moduleText("m", "Before the edit.") });
  const browser = await chromium.launch({ executablePath: which("chromium") });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${address}m.lsp.html`);
  expect(await page.textContent("main")).toContain("Before the edit.");
  save("m.lsp", moduleText("m", "After the edit."));
  await page.getByText("After the edit.").first().waitFor();
  expect(await page.textContent("main")).not.toContain("Before the edit.");
});
