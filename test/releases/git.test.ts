import { chmodSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { accessibilityViolations, useBrowser } from "../support/browser.js";
import { folderWith, nldoc } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import { filesIn } from "../support/projects.js";
import { edit, git, linesOf, repositoryWith } from "./support.js";

const test = testWith("git");
const open = useBrowser();

const entry = (pattern, body, tags = "") =>
  `;; @syntax (${pattern})\n;; Does it.\n${tags}(define (${pattern}) ${body})\n\n`;
const AREA = (body) => entry("area w h", body, ";; @example\n;; (area 2 3) => 6\n");
const THREE_TAGS = {
  "v1.2": {
    "geo.lsp": AREA("(* w h)") + entry("gone", "1") + entry("old", "1") + entry("turn", "1"),
    "io.lsp": entry("show x", "x"),
  },
  "v1.9": {
    "geo.lsp":
      AREA("(* w h)") +
      entry("gone", "1") +
      entry("old", "1", ";; @deprecated Use area.\n") +
      entry("turn", "1") +
      entry("fresh?", "1") +
      entry("dated", "1", ";; @since 0.1\n"),
  },
  "v1.10": {
    "geo.lsp":
      AREA("(+ w h)") +
      entry("old", "1", ";; @deprecated Use area.\n") +
      entry("fresh?", "1") +
      entry("dated", "1", ";; @since 0.1\n"),
    "turning.lsp": entry("turn", "1"),
    "io.lsp": entry("show x port", "(write-line port x)"),
  },
};

test("diff finds each kind of change between three tags", () => {
  const cwd = repositoryWith(THREE_TAGS);
  const minor = nldoc(["diff", "v1.2", "v1.9", "-f", "json", "--fail-on-breaking"], { cwd });
  expect(minor).toMatchObject({ status: 0, stderr: "" });
  expect(JSON.parse(minor.stdout)).toMatchObject({ format: 1, next: { level: "minor", version: "v1.3" } });
  expect(linesOf(minor.stdout)).toEqual([
    "deprecated old is deprecated: Use area.",
    "added fresh? Does it.",
    "added dated Does it.",
  ]);
  expect(nldoc(["diff", "v1.9", "v1.10", "--fail-on-breaking"], { cwd })).toEqual({
    status: 1,
    stderr: "",
    stdout: `Breaking changes (4):
  gone is removed  (geo.lsp:9)
  show needs the new parameter port  (io.lsp:3)
    - (show x)
    + (show x port)
  area behaves differently: (area 2 3) gave 6, and now gives 5  (geo.lsp:4)
  turn has moved from geo.lsp to turning.lsp, which callers must now load  (turning.lsp:3)

From v1.9 to v1.10: 4 changes, 4 breaking. Suggested next version: v2.0.
`,
  });
});

test("diff compares the latest tag with the working tree, in each format", () => {
  const cwd = repositoryWith(THREE_TAGS);
  git(cwd, ["tag", "wip"]);
  edit(cwd, { "io.lsp": entry("print-it x", "x") });
  expect(nldoc(["diff", "-f", "markdown"], { cwd }).stdout).toBe(
    "## Changes since v1.10\n\n### Breaking changes\n\n- `show` is removed\n\n### Added\n\n- `(print-it x)`: Does it.\n\n" +
      "From v1.10 to the working tree: 2 changes, 1 breaking. Suggested next version: v2.0.\n",
  );
  const { status, stdout } = nldoc(["diff", "-f", "github"], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^::error file=io\.lsp,line=3,.*show is removed\n::notice file=io\.lsp,line=3,.*added \(print-it x\)/,
  );
});

test("a project in a subfolder is found where its own configuration had it", () => {
  const config = (folder) => JSON.stringify({ inputs: [folder] });
  const top = repositoryWith({
    v1: {
      "p/nldoc.config.json": config("lib"),
      "p/lib/a.lsp": entry("f", "1"),
      "p/x.lsp": entry("x", "1"),
      "y.lsp": entry("y", "1"),
    },
    v2: { "p/nldoc.config.json": config("src"), "p/lib/a.lsp": null, "p/src/a.lsp": entry("f", "1") },
  });
  expect(linesOf(nldoc(["diff", "v1", "-f", "json"], { cwd: join(top, "p") }).stdout)).toEqual([
    "! moved lib/a.lsp has moved to src/a.lsp, so a load of it fails",
  ]);
});

test("what is missing is named, with its remedy", () => {
  const tagged = repositoryWith(THREE_TAGS);
  git(tagged, ["commit", "-q", "--allow-empty", "-m", "later"]);
  const [shallow, untagged] = [folderWith(), folderWith()];
  git(shallow, ["clone", "-q", "--depth=1", pathToFileURL(tagged).href, "."]);
  git(untagged, ["clone", "-q", "--no-tags", tagged, "."]);
  const partial = folderWith();
  git(tagged, ["config", "uploadpack.allowFilter", "true"]);
  git(partial, ["clone", "-q", "--filter=blob:none", pathToFileURL(tagged).href, "."]);
  const versions = ["build", "--versions", "v*"];
  for (const [args, options, message] of [
    [["diff"], { cwd: folderWith({ "a.lsp": entry("f", "1") }) }, /not in a git repository/],
    [["diff"], { cwd: tagged, env: { PATH: folderWith() } }, /needs git, which is not installed/],
    [["diff"], { cwd: untagged }, /no tags.*git fetch --tags/],
    [versions, { cwd: shallow }, /shallow clone.*git fetch --unshallow/],
    [["diff", "v1.2"], { cwd: shallow }, /"v1.2" is no git ref.*git fetch --unshallow/],
    [["diff", "v1.2"], { cwd: partial }, /cannot read v1.2: .*without --filter/],
    [["diff", "1.10"], { cwd: tagged }, /Did you mean "v1.10"/],
    [["build", "--versions", "r*"], { cwd: tagged }, /no tag matches r\*.*v1.9, v1.10/],
    [["diff", "--", "--output=made"], { cwd: tagged }, /"--output=made" is no git ref/],
    [["build", "--versions=--delete"], { cwd: tagged }, /no tag matches --delete/],
  ]) {
    expect(nldoc(args, options), args.join(" ")).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  }
  expect(git(tagged, ["status", "--porcelain"])).toBe("");
});

test("an old ref runs no hook, no filter and no code outside the sandbox, and publishes no file through a link", () => {
  const outside = folderWith({ "secret.lsp": entry("secret", "1") });
  const mark = join(outside, "mark");
  const cwd = repositoryWith({
    v1: { ".gitattributes": "*.lsp filter=x", "a.lsp": `(write-file {${mark}} "")\n${entry("f", "1")}` },
  });
  symlinkSync(join(outside, "secret.lsp"), join(cwd, "link.lsp"));
  git(cwd, ["add", "-A"]);
  git(cwd, ["commit", "-qm", "link"]);
  git(cwd, ["tag", "v2"]);
  const hooks = ["post-checkout", "reference-transaction", "post-index-change"].map((name) => `.git/hooks/${name}`);
  edit(cwd, {
    "a.lsp": entry("f", "1"),
    "link.lsp": null,
    ...Object.fromEntries(hooks.map((hook) => [hook, `#!/bin/sh\ntouch ${mark}`])),
  });
  for (const hook of hooks) chmodSync(join(cwd, hook), 0o755);
  for (const key of ["filter.x.smudge", "filter.x.clean", "core.fsmonitor"]) git(cwd, ["config", key, `touch ${mark}`]);
  const [before, scratch, output] = [filesIn(cwd), folderWith(), folderWith()];
  const options = { cwd, env: { TMPDIR: scratch } };
  expect(nldoc(["diff", "v1"], options).status).toBe(0);
  expect(nldoc(["build", "--versions", "v*", "--trust", "-o", output], options).status).toBe(0);
  expect(existsSync(mark)).toBe(false);
  expect(readdirSync(join(output, "v2")).filter((name) => name.includes(".lsp"))).toEqual([
    "a.lsp.html",
    "a.lsp.src.html",
  ]);
  expect(filesIn(cwd)).toEqual(before);
  expect(readdirSync(scratch)).toEqual([]);
});

test("--versions dates the entries, lists the changes and links the source at each tag", () => {
  const cwd = repositoryWith(THREE_TAGS);
  git(cwd, ["remote", "add", "origin", "https://github.com/me/geo.git"]);
  edit(cwd, { "new.lsp": entry("newest", "1") });
  const args = ["build", "--versions", "v*", "--project-version", "v2.0"];
  expect(nldoc([...args, "--strict"], { cwd }).status).toBe(0);
  const site = filesIn(join(cwd, "site"));
  expect(site["v1.9/geo.lsp.html"]).toContain("https://github.com/me/geo/blob/v1.9/geo.lsp#L");
  expect(site["geo.lsp.html"]).toContain("https://github.com/me/geo/blob/main/geo.lsp#L");
  const headings = (html) => Array.from(html.matchAll(/<h2 id="([^"]*)"/g), (found) => found[1]);
  expect(headings(site["api-changes.html"])).toEqual(["v2.0", "v1.10", "v1.9", "v1.2"]);
  expect(headings(site["v1.9/api-changes.html"])).toEqual(["v1.9", "v1.2"]);
  expect(site["api-changes.html"]).toContain('<a href="v1.9/geo.lsp.html#_gone"><samp>gone</samp></a> is removed');

  const { entries } = JSON.parse(nldoc([...args, "-f", "index", "-o", "-"], { cwd }).stdout);
  const since = Object.fromEntries(entries.map((each) => [each.name, each.since]));
  expect(since).toEqual({ area: "", old: "", show: "", turn: "", "fresh?": "v1.9", dated: "0.1", newest: "v2.0" });

  git(cwd, ["tag", "-d", "v1.2"]);
  nldoc(args, { cwd });
  expect(existsSync(join(cwd, "site/v1.2"))).toBe(false);
});

test("a warm build of versions gives the bytes of a cold one", () => {
  const cwd = repositoryWith(THREE_TAGS);
  const [warm, cold] = [folderWith(), folderWith()];
  const buildInto = (output, ...flags) => nldoc(["build", "--versions", "v*", "-o", output, ...flags], { cwd });
  buildInto(warm);
  edit(cwd, { "turning.lsp": null, "spin.lsp": entry("turn", "1") });
  edit(warm, { "v1.2/io.lsp.html": null });
  git(cwd, ["tag", "-f", "v1.9", "v1.10"]);
  buildInto(warm);
  buildInto(cold, "--no-cache");
  expect(filesIn(warm)).toEqual(filesIn(cold));
});

test("a tag that does not build, or whose folder is taken, is a warning", () => {
  const cwd = repositoryWith({
    "v0.1": { "notes.txt": "" },
    "release/1.0": { "lib/a.lsp": entry("f", "1"), "b.lsp": "" },
    theme: {},
    lib: {},
  });
  const { status, stderr } = nldoc(["build", "--versions", "*"], { cwd });
  expect(status).toBe(0);
  expect(stderr.match(/the tag .*/g).toSorted()).toEqual([
    "the tag lib is left out: the output has another file or folder of that name [tag-not-built]",
    "the tag theme is left out: the output has another file or folder of that name [tag-not-built]",
    "the tag v0.1 is left out: found nothing to document in it [tag-not-built]",
  ]);
  expect(readFileSync(join(cwd, "site/release/1.0/lib/a.lsp.html"), "utf8")).toContain(
    'href="../../../lib/a.lsp.html"',
  );
});

testWith("git", "chromium")("the menu of versions stays on the entry, from file://", async () => {
  const cwd = repositoryWith(THREE_TAGS);
  nldoc(["build", "--versions", "v*"], { cwd });
  const site = pathToFileURL(join(cwd, "site/")).href;
  const { page, problems } = await open(`${site}geo.lsp.html`);
  const switchTo = async (version) => {
    await page.locator(".top .versions summary").click();
    await page.locator(".versions").getByRole("link", { name: version, exact: true }).click();
    await page.locator(".top .versions summary", { hasText: version }).waitFor();
    return page.url().slice(site.length);
  };
  expect(await page.locator(".versions a").allTextContents()).toEqual(["current", "v1.10", "v1.9", "v1.2"]);
  expect(await page.locator(".old-version").count()).toBe(0);
  await page.getByRole("heading", { name: "(fresh?)" }).getByRole("link").click();
  expect(await page.locator(".entry:has(:target)").textContent()).toContain("Added in v1.9");
  await switchTo("v1.9");
  expect(await page.locator(":target").textContent()).toContain("(fresh?)");
  expect(await accessibilityViolations(page)).toEqual([]);

  await page.getByRole("heading", { name: "(turn)" }).getByRole("link").click();
  expect(await switchTo("v1.10")).toBe("v1.10/turning.lsp.html#_turn");
  expect(await switchTo("v1.2")).toBe("v1.2/geo.lsp.html#_turn");
  expect(await page.locator(".old-version").textContent()).toContain("v1.2, an old version");
  await page.getByRole("link", { name: "Go to the current version" }).click();
  await page.waitForURL(`${site}turning.lsp.html#_turn`);
  expect(problems).toEqual([]);
});
