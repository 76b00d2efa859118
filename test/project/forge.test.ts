import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { forgeLink } from "../../model/forge-links.js";
import { adviceOnRemote, repositoryNameOf, sourceRootAt, sourceRootOf } from "../../project/forge.js";
import { folderWith, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";

const checkoutOf = (url, head = "ref: refs/heads/main\n") =>
  folderWith({
    ".git/HEAD": head,
    ".git/config": `[remote "fork"]\n\turl = https://example.org/f\n[remote "origin"]\n\turl = ${url}\n`,
  });

test.each([
  ["git@github.com:me/lib.git", "https://github.com/me/lib/blob/main/"],
  ["https://me:token@github.com/me/lib.git?key=1", "https://github.com/me/lib/blob/main/"],
  ["ssh://git@gitlab.example.org:2222/team/sub/lib.git", "https://gitlab.example.org/team/sub/lib/-/blob/main/"],
  ["https://codeberg.org/me/lib/", "https://codeberg.org/me/lib/src/branch/main/"],
  ["git@git.sr.ht:~me/lib", "https://git.sr.ht/~me/lib/tree/main/item/"],
  ["ssh://git@ssh.github.com:443/me/lib.git", "https://github.com/me/lib/blob/main/"],
  ["git@altssh.gitlab.com:me/lib.git", "https://gitlab.com/me/lib/-/blob/main/"],
  ["ssh://git@altssh.bitbucket.org:443/me/lib.git", "https://bitbucket.org/me/lib/src/main/"],
  ["git@git.example.org:me/lib.git", "https://git.example.org/me/lib/blob/main/"],
  ["git@git.example.org:/home/me/lib.git", undefined],
  ["me@nas.lan:/home/me/lib.git", undefined],
  ["https://example.org/me/lib.git", undefined],
  ["work:me/lib.git", undefined],
  ["git@github-work:me/lib.git", undefined],
  ["git@github.com-work:me/lib.git", undefined],
  ["git@work.github.com:me/lib.git", undefined],
  ["/srv/git/lib.git", undefined],
  ["file:///srv/git/lib.git", undefined],
])("the remote %s", (url, expected) => {
  expect(sourceRootOf(checkoutOf(url), {})).toBe(expected);
});

test("names the commit where no branch is checked out", () => {
  const checkout = checkoutOf("git@github.com:me/lib.git", "0123abcd\n");
  expect(sourceRootOf(join(checkout, "my lib"), {})).toBe("https://github.com/me/lib/blob/0123abcd/my%20lib/");
});

test("expands the longest insteadOf, of the repository or of the user", () => {
  const user = folderWith({
    config: "[include]\npath = more\n",
    more: '[url "git@gitlab.com:"]\n\tinsteadOf = f: ; short\n',
  });
  vi.stubEnv("GIT_CONFIG_GLOBAL", join(user, "config"));
  onTestFinished(() => void vi.unstubAllEnvs());
  const rules =
    '[url "https://github.com/me/"]\ninsteadOf = "f:me/"\n[url "mirror:"]\ninsteadOf = https://codeberg.org/';
  const rootFor = (url) => sourceRootOf(checkoutOf(`${url}\n${rules}`), {});
  expect(rootFor("f:you/lib")).toBe("https://gitlab.com/you/lib/-/blob/main/");
  expect(rootFor("f:me/lib")).toBe("https://github.com/me/lib/blob/main/");
  expect(rootFor("https://codeberg.org/me/lib")).toBe("https://codeberg.org/me/lib/src/branch/main/");
});

test("a host that is no forge gets advice that names the remedy, and nothing of its path", () => {
  const checkout = checkoutOf("me@nas.lan:/home/me/lib.git");
  expect(adviceOnRemote(checkout, {})).toMatch(/^[^/]*nas\.lan is no [^/]*--remote-root$/);
  expect(adviceOnRemote(checkout, { remoteRoot: "https://example.org/x" })).toBeUndefined();
  for (const url of ["/srv/git/lib.git", "git@github.com:me/lib.git"])
    expect(adviceOnRemote(checkoutOf(url), {})).toBeUndefined();
});

test("a release's files are those of its tag", () => {
  const checkout = checkoutOf("https://codeberg.org/me/lib.git");
  expect(sourceRootAt(checkout, {}, "v1")).toBe("https://codeberg.org/me/lib/src/tag/v1/");
  const at = (remoteRoot) => sourceRootAt(checkout, { remoteRoot }, "v1");
  expect(at("https://github.com/me/src/blob/main/lib")).toBe("https://github.com/me/src/blob/v1/lib/");
  expect(at("https://example.org/a/b/-/blob/main")).toBe("https://example.org/a/b/-/blob/v1/");
  expect(at("https://example.org/files/")).toBeUndefined();
});

test.each([
  ["https://github.com/me/lib", "lib"],
  ["me@nas.lan:/home/me/lib.git", "lib"],
  ["/srv/git/lib.git", "lib"],
  ["/home/me/copy", undefined],
  ["/home/me/copy/.git", undefined],
])("the repository %s is named %s", (url, name) => {
  expect(repositoryNameOf(checkoutOf(url))).toBe(name);
});

test("Bitbucket names lines in its own way", () => {
  expect(forgeLink("https://bitbucket.org/me/lib/src/main/", "a b.lsp", "L12")).toMatch(/main\/a%20b.lsp#lines-12$/);
  expect(forgeLink("https://github.com/me/lib/blob/main", "a.lsp", "L12")).toMatch(/main\/a.lsp#L12$/);
});

test("takes the given roots, or else a system's home page", () => {
  const top = folderWith();
  const root = join(top, "lib");
  expect(sourceRootOf(root, { remoteRoot: "https://example.org/x/", localRoot: top })).toBe(
    "https://example.org/x/lib/",
  );
  expect(sourceRootOf(root, {}, "https://github.com/me/lib")).toBe("https://github.com/me/lib/blob/HEAD/");
  expect(sourceRootOf(root, {}, "https://example.org/about")).toBeUndefined();
});

testWith("git")("reads a worktree that git made, and the tag that is checked out", () => {
  const cwd = folderWith();
  const git = (...args) => run("git", ["-c", "user.name=a", "-c", "user.email=a@example.org", ...args], { cwd });
  git("init");
  git("remote", "add", "origin", "git@github.com:me/lib.git");
  git("commit", "--allow-empty", "-m", "First");
  git("worktree", "add", "-b", "fix/it", "other");
  expect(sourceRootOf(join(cwd, "other"), {})).toBe("https://github.com/me/lib/blob/fix/it/");

  git("checkout", "--detach");
  expect(sourceRootOf(cwd, {})).toContain(`/blob/${git("rev-parse", "HEAD").stdout.trim()}/`);
  git("tag", "v9");
  expect(sourceRootOf(cwd, {})).toContain("/blob/v9/");
  git("tag", "-a", "-m", "Ten", "v10");
  expect(sourceRootOf(cwd, {})).toContain("/blob/v10/");
  git("gc");
  expect(sourceRootOf(cwd, {})).toContain("/blob/v10/");
});
