import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { writeFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, NLDOC, nldoc } from "../support/commands.js";
import { filesIn, moduleText } from "../support/projects.js";

test("writes pages into the current folder, with source pages and downloads only when asked", () => {
  const cwd = folderWith({ "a.lsp": moduleText("a"), "lib/b.lsp": moduleText("b"), "index.html": "by newlispdoc" });
  expect(nldoc(["a.lsp"], { cwd }).stderr).toMatch(/0 warnings/);
  expect(filesIn(cwd)["index.html"]).toContain("a.lsp.html");
  expect(filesIn(cwd)["a.lsp.html"]).not.toContain('href="a.lsp"');
  expect(nldoc(["-s", "lib/b.lsp", "-d"], { cwd }).status).toBe(0);
  const files = filesIn(cwd);
  expect(Object.keys(files).filter((path) => /lsp.*html/.test(path))).toEqual([
    "a.lsp.html",
    "b.lsp.html",
    "b.lsp.src.html",
  ]);
  expect(files["b.lsp.html"]).toContain('href="lib/b.lsp"');
});

test("lists @index files, and links a newlispdoc.css that it leaves as it is", () => {
  const cwd = folderWith({
    "a.lsp": moduleText("a"),
    "other.txt": ";; @index Others http://example.org/modules\n;; @description More modules\n",
    "newlispdoc.css": "body { color: teal }",
  });
  nldoc(["other.txt", "a.lsp"], { cwd });
  const files = filesIn(cwd);
  expect(files["index.html"]).toContain('href="http://example.org/modules"');
  expect(files["a.lsp.html"]).toContain('href="newlispdoc.css"');
  expect(files["newlispdoc.css"]).toBe("body { color: teal }");
  expect(files).not.toHaveProperty(["other.txt.html"]);
});

test("-url reports each URL that fails or stalls, and documents the others", async () => {
  const server = createServer(({ url }, response) => {
    if (url === "/lost.lsp") response.writeHead(404).end();
    else if (url === "/stalls.lsp") response.write(";; @module");
    else response.end(moduleText("remote"));
  });
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server.listen(0, "127.0.0.1"), "listening");
  const site = `http://127.0.0.1:${server.address().port}`;
  const top = folderWith({ "local.lsp": moduleText("local"), "out/urls.txt": "" });
  const cwd = join(top, "out");
  const paths = ["lost.lsp", "stalls.lsp", "a/m.lsp?v=1", "b/m.lsp", "..%2Fup.lsp"];
  const urls = [...paths.map((path) => `${site}/${path}`), pathToFileURL(join(top, "local.lsp"))];
  writeFileSync(join(cwd, "urls.txt"), urls.join(" \r\n"));

  const { stderr } = await promisify(execFile)(process.execPath, [NLDOC, "-d", "-url", "urls.txt", "2000"], { cwd });
  expect(stderr).toContain(`urls.txt:1:1: warning: ${site}/lost.lsp is left out: the server answered 404`);
  expect(stderr).toContain(`urls.txt:2:1: warning: ${site}/stalls.lsp is left out: it timed out after 2000 ms`);
  const files = filesIn(top);
  const pages = Object.keys(files).filter((path) => path.endsWith(".lsp.html"));
  expect(pages).toEqual(["out/2/m.lsp.html", "out/_._up.lsp.html", "out/local.lsp.html", "out/m.lsp.html"]);
  expect(files["out/2/m.lsp.html"]).toContain(`href="${site}/b/m.lsp"`);
});

test.each([
  [["-s"], /name the files/],
  [["lost.lsp"], /cannot read lost\.lsp/],
  [["-url", "urls.txt"], /urls\.txt:1:1: warning: .*not an http, https or file URL.*\n.*no URL that could be read/],
  [["-url", "urls.txt", "soon"], /time-out in milliseconds must be a whole number/],
])("nldoc %j is exit 2", (args, message) => {
  const result = nldoc(args, { cwd: folderWith({ "urls.txt": "m.lsp\n" }) });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
