import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { check } from "../../index.js";
import { initProject } from "../../project/init/index.js";
import { folderWith, nldoc, ROOT, run } from "../support/commands.js";
import { filesIn } from "../support/projects.js";
import { testWith } from "../support/programs.js";

const WORKFLOW = ".github/workflows/nldoc.yml";
const LIBRARY =
  ";; @syntax (f)\n;; @example\n;; (f) => 1\n(define (f) 1)\n\n;; @syntax (gone)\n\n(define (g x) (name x))\n";
const BROKEN = LIBRARY.replace("=> 1", "=> 2");

test("after init, check passes until something breaks", async () => {
  const cwd = folderWith({ "m.lsp": LIBRARY });
  const { status, stderr } = nldoc(["init"], { cwd });
  expect([status, stderr]).toEqual([0, expect.stringContaining("nldoc-baseline.json, with the 2 findings")]);
  expect(existsSync(join(cwd, WORKFLOW))).toBe(true);
  expect(await check({ cwd })).toMatchObject({ passed: true });
  writeFileSync(join(cwd, "m.lsp"), BROKEN);
  expect(await check({ cwd })).toMatchObject({ passed: false });
});

test("overwrites nothing, and says what is left to add", async () => {
  const own = { "m.lsp": LIBRARY, "nldoc.config.json": '{ "title": "Mine" }', ".gitlab-ci.yml": "mine: {}\n" };
  const cwd = folderWith(own);
  const lines = (await initProject(cwd, {})).join("\n");
  expect(lines).toContain('"allChecks":true,"baseline":"nldoc-baseline.json"');
  expect(lines).toContain("include: .gitlab/nldoc.yml");
  const written = filesIn(cwd);
  expect(written).toMatchObject({
    ...own,
    ".gitlab/nldoc.yml": expect.stringContaining("check --all-checks --baseline"),
  });

  writeFileSync(join(cwd, "m.lsp"), BROKEN);
  await initProject(cwd, { installFrom: "other.tgz" });
  expect(filesIn(cwd)).toEqual({ ...written, "m.lsp": BROKEN });
});

test("writes nothing through a link, or where there is nothing to check", async () => {
  const [cwd, elsewhere, empty] = [folderWith({ "m.lsp": LIBRARY }), folderWith(), folderWith()];
  symlinkSync(elsewhere, join(cwd, ".github"));
  await expect(initProject(cwd, {})).rejects.toThrow(/leaves the project/);
  await expect(initProject(empty, {})).rejects.toThrow();
  expect([filesIn(elsewhere), filesIn(empty)]).toEqual([{}, {}]);
});

const git = (cwd, ...args) => run("git", ["-c", "user.name=a", "-c", "user.email=a@example.org", ...args], { cwd });

function commitAll(cwd) {
  for (const args of [["init"], ["add", "."], ["commit", "-m", "All"]]) git(cwd, ...args);
  return cwd;
}

/** The package as `npm pack` lays it out. */
function packageFolder(files = {}) {
  const folder = folderWith(files);
  for (const name of ["dist", "package.json"])
    cpSync(join(ROOT, name), join(folder, "package", name), { recursive: true });
  return folder;
}

function tarball() {
  const folder = packageFolder();
  run("tar", ["-czf", "nldoc 1.tgz", "package"], { cwd: folder });
  return join(folder, "nldoc 1.tgz");
}

/** A fresh clone of a project that init has set up, whose library is in `folder`. */
async function cloneAfterInit(folder, options, prepare = (_top) => {}) {
  const top = commitAll(folderWith({ [join(folder, "m.lsp")]: LIBRARY }));
  prepare(top);
  await initProject(join(top, folder), options);
  const clone = folderWith();
  git(clone, "clone", commitAll(top), ".");
  return clone;
}

/** Runs the shell steps as GitHub does, up to the first that fails. */
function runOnGitHub(cwd, variables = {}) {
  const pathFile = join(folderWith({ path: "" }), "path");
  let result;
  for (const step of parse(readFileSync(join(cwd, WORKFLOW), "utf8")).jobs.build.steps.filter((each) => each.run)) {
    const own = Object.entries<string>(step.env ?? {}).map(([name, value]) => [
      name,
      value.replace(/\$\{\{ vars\.(\w+) \}\}/, (_, variable) => variables[variable] ?? ""),
    ]);
    const PATH = readFileSync(pathFile, "utf8").replaceAll("\n", delimiter) + process.env.PATH;
    const env = {
      ...Object.fromEntries(own),
      PATH,
      GITHUB_PATH: pathFile,
      GITHUB_WORKSPACE: cwd,
      TMPDIR: folderWith(),
    };
    result = run("bash", ["-e", "-c", step.run], { cwd, env });
    if (result.status !== 0) break;
  }
  return result;
}

testWith(
  "git",
  "tar",
  "bash",
)("the GitHub workflow runs in a clone without a package.json", async () => {
  const cwd = await cloneAfterInit("it's lib", { ci: "github", installFrom: tarball() });
  expect(runOnGitHub(cwd)).toMatchObject({ status: 0 });
  for (const name of ["m.lsp.html", "coverage.svg", ".nojekyll"])
    expect(existsSync(join(cwd, "it's lib/site", name))).toBe(true);

  writeFileSync(join(cwd, "it's lib/m.lsp"), BROKEN);
  expect(runOnGitHub(cwd)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^::error file=it's lib\/m.lsp,line=3,.*::it's lib\/m.lsp:3: /),
  });
});

testWith(
  "git",
  "npm",
  "bash",
)("the workflow installs a clone that a variable names, and says if none does", async () => {
  // It has no dependencies, so that npm needs no registry.
  const manifest = { name: "nldoc", type: "module", scripts: { build: "cp -R package/dist dist" } };
  const lock = { name: "nldoc", lockfileVersion: 3, packages: { "": { name: "nldoc" } } };
  const source = commitAll(
    packageFolder({
      "package.json": JSON.stringify(manifest),
      "package-lock.json": JSON.stringify(lock),
      ".npmrc": "audit=false\nupdate-notifier=false\n",
    }),
  );
  git(source, "tag", "v1");
  git(source, "rm", "-r", "package");
  commitAll(source);

  const cwd = await cloneAfterInit(".", { ci: "github" });
  expect(runOnGitHub(cwd).stderr).toMatch(/NLDOC_SOURCE: Set this variable/);
  expect(runOnGitHub(cwd, { NLDOC_SOURCE: `${source}#v1` })).toMatchObject({ status: 0 });
});

testWith(
  "git",
  "tar",
  "bash",
)("the GitLab jobs run in such a clone too", async () => {
  const cwd = await cloneAfterInit(".", { ci: "gitlab", installFrom: tarball() });
  const jobs = parse(readFileSync(join(cwd, ".gitlab-ci.yml"), "utf8"));
  for (const name of ["nldoc-check", "pages"]) {
    const { before_script, script, variables } = { ...jobs[jobs[name].extends], ...jobs[name] };
    const env = { ...variables, CI_PROJECT_DIR: cwd, TMPDIR: folderWith() };
    expect(run("bash", ["-e", "-c", [...before_script, ...script].join("\n")], { cwd, env })).toMatchObject({
      status: 0,
    });
  }
  expect(readFileSync(join(cwd, jobs["nldoc-check"].artifacts.reports.junit), "utf8")).toContain("<testcase");
  expect(existsSync(join(cwd, jobs.pages.artifacts.paths[0], "index.html"))).toBe(true);
});

testWith("git", "actionlint")("actionlint finds nothing, with releases and without", async () => {
  const plain = await cloneAfterInit(".", { ci: "github" });
  const released = await cloneAfterInit("lib", { installFrom: 'https://example.org/"a".tgz' }, (top) =>
    git(top, "tag", "v1.0"),
  );
  expect(readFileSync(join(released, WORKFLOW), "utf8")).toMatch(/ fetch-depth: 0\n[^]*build -o site --versions 'v\*'/);
  for (const cwd of [plain, released])
    expect(run("actionlint", [WORKFLOW], { cwd })).toMatchObject({ status: 0, stdout: "" });
});
