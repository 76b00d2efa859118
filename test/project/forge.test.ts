import { join } from "node:path";
import { expect, test } from "vitest";
import { sourceRootOf } from "../../project/forge.js";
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
  ["/srv/git/lib.git", undefined],
  ["file:///srv/git/lib.git", undefined],
])("the remote %s", (url, expected) => {
  expect(sourceRootOf(checkoutOf(url), {})).toBe(expected);
});

test("never names a commit, so that one does not change every page", () => {
  const checkout = checkoutOf("git@github.com:me/lib.git", "0123abcd\n");
  expect(sourceRootOf(join(checkout, "my lib"), {})).toBe("https://github.com/me/lib/blob/HEAD/my%20lib/");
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

testWith("git")("reads a worktree that git made", () => {
  const cwd = folderWith();
  const git = (...args) => run("git", ["-c", "user.name=a", "-c", "user.email=a@example.org", ...args], { cwd });
  git("init");
  git("remote", "add", "origin", "git@github.com:me/lib.git");
  git("commit", "--allow-empty", "-m", "First");
  git("worktree", "add", "-b", "fix/it", "other");
  expect(sourceRootOf(join(cwd, "other"), {})).toBe("https://github.com/me/lib/blob/fix/it/");
});
