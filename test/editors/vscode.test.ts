// Installs the packed extension into code-server, which is VS Code in a browser, and uses it there.
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { useBrowser } from "../support/browser.js";
import { folderWith, ROOT } from "../support/commands.js";
import { testWith, which } from "../support/programs.js";
import { GEO } from "./support.js";

const USE = `# A script
(load "geo.lsp")

;; @syntax (report <size>)
;; Like 'Geo:aera', but prints.
(define (report size)
  (println "area\\t" {a {b} ;c} [text]"d[/text] 0x1F)
  (Geo:area size size))
`;
const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "json.schemaDownload.enable": false,
  "chat.disableAIFeatures": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "files.autoSave": "off",
};
const WAIT = { timeout: 90_000, interval: 250 };

vi.setConfig({ testTimeout: 600_000 });
const open = useBrowser();

/** Gives the address of an editor that has the extension. It reaches no other machine. */
async function startEditor() {
  const home = folderWith({ "data/User/settings.json": JSON.stringify(SETTINGS), "config.yaml": "auth: none" });
  const vsix = join(home, "nldoc.vsix");
  execFileSync(process.execPath, [join(ROOT, "editors/vscode/pack.js"), vsix]);
  const program = which("code-server");
  // It needs the Node that was installed beside it.
  const PATH = dirname(program) + delimiter + process.env.PATH;
  const env = { PATH, HOME: home, EXTENSIONS_GALLERY: "{}" };
  const own = ["--config", "config.yaml", "--user-data-dir", "data", "--extensions-dir", "extensions"];
  execFileSync(program, [...own, "--install-extension", vsix], { cwd: home, env });
  const off = ["telemetry", "update-check", "workspace-trust", "getting-started-override"].map(
    (name) => `--disable-${name}`,
  );
  const server = spawn(program, [...own, ...off, "--bind-addr", "127.0.0.1:0"], {
    cwd: home,
    env,
    detached: true,
  });
  onTestFinished(() => void process.kill(-server.pid, "SIGKILL"));
  let output = "";
  server.stdout.on("data", (chunk) => (output += chunk));
  await expect.poll(() => output, WAIT).toMatch(/listening on http:\S+/);
  return /listening on (http:\S+)/.exec(output)[1];
}

testWith(
  "code-server",
  "chromium",
  join(ROOT, "editors/vscode/node_modules"),
)("VS Code gets all from the package", async () => {
  const folder = folderWith({
    "geo.lsp": GEO,
    "use.nl": USE,
    "closed.lsp": ";; @syntax (f)\n;; @retrun One.\n(define (f) 1)",
    "nldoc.config.json": '{ "title": "Shapes" }',
  });
  const { page } = await open("about:blank");
  page.setDefaultTimeout(WAIT.timeout);
  await page.goto(`${await startEditor()}?folder=${folder}`);
  const { keyboard } = page;
  const textOf = (selector) =>
    expect.poll(async () => (await page.locator(selector).allInnerTexts()).join("\n").replaceAll("\u00a0", " "), WAIT);
  const screenshot = async (name) => {
    const { NLDOC_SCREENSHOTS: place } = process.env;
    if (place) await page.screenshot({ path: join(mkdirSync(place, { recursive: true }) ?? place, `${name}.png`) });
  };
  const pick = async (typed, label) => {
    await keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(typed);
    await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  };
  const goTo = (line, column) => pick(`:${line}:${column}`, `line ${line}`);

  await page.locator(".explorer-item", { hasText: "use.nl" }).dblclick();
  const tokens = page.locator(".editor-instance .view-line span span");
  const colourOf = (text) =>
    tokens
      .filter({ hasText: text })
      .last()
      .evaluate((span) => getComputedStyle(span).color);
  const colours = () =>
    Promise.all([/^#\sA/, /^@syntax$/, /^define$/, /^println$/, /\{a\s\{b\}\s;c\}/, /^0x1F$/, /^Geo$/].map(colourOf));
  await expect.poll(async () => new Set(await colours()).size, WAIT).toBe(7);
  expect(await colourOf(/\[text\]"d\[\/text\]/)).toBe(await colourOf(/^"area$/));

  await page.locator(".squiggly-warning").waitFor();
  await pick(">View: Focus Problems", "Problems");
  await textOf(".markers-panel").toContain("did you mean Geo:area?");
  await goTo(8, 9);
  await pick(">Show or Focus Hover", "Show or Focus Hover");
  await textOf(".monaco-hover").toContain("Measures a rectangle");
  await screenshot("hover");

  await keyboard.press("Escape");
  await keyboard.press("F2");
  await page.locator("input.rename-input").fill("surface");
  await keyboard.press("Enter");
  await textOf(".editor-instance .view-lines").toContain("(Geo:surface size size)");
  await expect
    .poll(() => readFileSync(join(folder, "geo.lsp"), "utf8"), WAIT)
    .toBe(GEO.replace(/(?<=[:(])area/g, "surface"));
  await screenshot("rename");

  await pick(">nldoc: Check", "Check the Project");
  await textOf('[id="status.problems"]').toMatch(/0\s+2/);
  await pick(">View: Focus Problems", "Problems");
  await textOf(".markers-panel").toContain("did you mean @return?");
  await screenshot("check");

  await goTo(7, 1);
  await pick(">nldoc: Preview", "Preview the Documentation");
  const framesText = async () =>
    (
      await Promise.all(
        page.frames().map((frame) =>
          frame
            .locator("body")
            .innerText({ timeout: 1000 })
            .catch(() => ""),
        ),
      )
    ).join();
  await expect.poll(framesText, WAIT).toContain("(report size)\n");
  await screenshot("preview");

  await pick(">nldoc: Search", "Search the Documentation");
  await page.locator(".quick-input-box input").fill("measures a rect");
  await page.locator(".quick-input-list .monaco-list-row", { hasText: "Geo:surface" }).click();
  await expect.poll(framesText, WAIT).toContain("The height.");
  await screenshot("search");
});
