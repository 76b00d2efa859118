import { expect, test } from "vitest";
import { folderWith, nlisp } from "../support/commands.js";
import { SHOP } from "./support.js";
import { playgroundOf, shownIn } from "./worker.js";

const STEPS = `(write-file "a" "one\\ntwo\\nthree") (append-file "a" "\\255") (file-info "a" 0) (read-file "none") (sys-error)
(set 'h (open "a" "read")) (read-line h) (seek h) (read-char h) (search h "three") (seek h -1) (read-line h) (write h "x") (close h)
(set 'h (open "a" "update")) (read h buffer 2) (write h "E") (read-line h) (seek h 20) (write-line h "!") (close h) (unpack "b b b b" (12 (read-file "a")))
(set 'h (open "a" "append")) (write h "end") (close h) (-4 (read-file "a")) (open "none" "update") (close 40)
(set 'h (open "b" "write")) (device h) (begin (print "to b") 1) (close (device)) (read-file "b")
(make-dir "d") (make-dir "d") (sys-error) (make-dir "x/y") (copy-file "b" "d/c") (rename-file "b" "d/b") (file? "b") (sort (directory "d"))
(remove-dir "d") (sys-error) (delete-file "d") (read-file "d") (read-file "a/b") (sys-error) (rename-file "d" "d/e") (rename-file "d" "e")
(change-dir "e") (read-file "c") (file? "../a") (directory? "..") (delete-file "c") (delete-file "c") (change-dir "b") (change-dir "..")
(set 'x '(1 "é")) (save "x.lsp" 'x) (set 'x nil) (load "x.lsp")`;

test("files in memory behave as files on a disk do", async () => {
  const answer = (await playgroundOf(SHOP)).enter(STEPS);
  // The numbers of handles differ.
  const compared = answer.results.map(({ code }) => !/^\((set 'h|device)/.test(code));
  const program = answer.results.map(({ code }) => `(push ${code} results -1)`).join("\n");
  const script = `${program}\n(dolist (each results) (println (1 -1 (string (list each)))))`;
  const { stdout } = nlisp(["-n", "-e", `(begin ${script} (exit))`], { cwd: folderWith() });
  const kept = (values) => values.filter((_, index) => compared[index]);
  expect(kept(shownIn(answer))).toEqual(kept(stdout.trimEnd().split("\n")));
});

test("a full disk fails the write, and nothing else", async () => {
  const { enter } = await playgroundOf(SHOP);
  const code = `(set 'h (open "a" "write")) (seek h 4000000000) (write h "x") (sys-error) (write-file "b" "x")`;
  expect(shownIn(enter(code)).slice(2)).toEqual(["nil", '(28 "No space left on device")', "1"]);
});
