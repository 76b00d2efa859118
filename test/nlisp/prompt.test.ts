import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { completions, isUnfinished } from "../../nlisp/editing.js";
import { runSession } from "../../nlisp/session.js";
import { StringChannel } from "../../interpreter/hosts/channel.js";
import { sandboxOnDisk } from "../../interpreter/hosts/node/loading.js";
import { Interpreter } from "../../interpreter/interpreter.js";
import { folderWith, NLISP, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";

const sandboxed = (folder = folderWith()) => new Interpreter({ host: sandboxOnDisk({ folder, readable: [folder] }) });

function converse(lisp, text) {
  let output = "";
  runSession(lisp, { input: new StringChannel(text), write: (bytes) => (output += bytes) }, false);
  return output;
}

test("a session's program prints to its connection and reads from it", () => {
  const lisp = sandboxed();
  expect(converse(lisp, "(println (read-line))\nhello\n")).toBe('hello\n"hello"\n');
  expect(lisp.host.terminal.take()).toBe("");
});

test("the sandbox shows the same files everywhere, and changes none", () => {
  const lisp = sandboxed(folderWith({ "b.txt": "x\ny", "a/c": "", ".secret": "s" }));
  const lines = {
    "(directory)": '("." ".." "a" "b.txt")',
    '(file-info "b.txt")': "(3 33188 0 0 0 1577836800 1577836800 1577836800)",
    '(list (real-path) (real-path "a/../b.txt"))': '("." "./b.txt")',
    '(read-line (open "b.txt" "r"))': '"x"',
    '(list (file? ".secret") (open ".secret" "r") (directory ".."))': "(nil nil nil)",
    '(list (open "b.txt" "u") (delete-file "b.txt") (make-dir "d") (save "s") (write 3 "z"))': "(nil nil nil nil nil)",
    '(list (sleep 100000) (write 2 "e") (read-file "b.txt"))': '(100000 1 "x\\ny")',
  };
  expect(converse(lisp, Object.keys(lines).join("\n"))).toBe(`${Object.values(lines).join("\n")}\n`);
  expect(lisp.host.terminal.take()).toBe("e");
});

test("input is unfinished while a list or a string is open", () => {
  expect(["(a (b)", '"text', "[text]a", '(a ")"', "(a ; )"].filter((source) => !isUnfinished(source))).toEqual([]);
  expect(["(a)", "", ") (", "!echo (", "; ("].filter(isUnfinished)).toEqual([]);
});

test("names, members of contexts and files are completed", () => {
  const lisp = sandboxed(folderWith({ "lib/one.lsp": "" }));
  lisp.evaluateSource("(set 'Geo:area 1 'Geo:side 2)");
  expect(completions(lisp, "(list (read-l")).toEqual([["read-line"], "read-l"]);
  expect(completions(lisp, "(Geo:a")).toEqual([["Geo:area"], "Geo:a"]);
  expect(completions(lisp, '(load "lib/o')).toEqual([["lib/one.lsp"], "lib/o"]);
});

testWith("tmux")("the prompt on a terminal", async () => {
  const folder = folderWith();
  const tmux = (...args) => run("tmux", ["-S", join(folder, "socket"), ...args]).stdout;
  const type = async (keys, screen) => {
    tmux("send-keys", ...keys);
    await vi.waitFor(() => expect(tmux("capture-pane", "-p").trimEnd()).toMatch(screen), { timeout: 20_000 });
  };
  const history = join(folder, "history");
  tmux("new", "-d", "-y", "50", `NLISP_HISTORY='${history}' '${process.execPath}' '${NLISP}' -n`);
  onTestFinished(() => void tmux("kill-session"));
  await type([""], /\n>$/);
  await type(["(set 'x", "Enter", "41)", "Enter"], /\n41\n>$/);
  await type(['(begin (print "name? ") (read-line))', "Enter"], /\nname\?$/);
  await type(["Ada", "Enter"], /\n"Ada"\n>$/);
  await type(["(let (x 0) (println 'busy) (while true))", "Enter"], /\nbusy$/);
  await type(["C-c"], /\(r\)eset:$/);
  await type(["r", "Enter"], /received SIGINT.*\n>$/);
  await type(["(+ x 1)", "Enter"], /\n42\n>$/);
  await type(["Up"], /\n42\n> \(\+ x 1\)$/);
  await type(["C-u", "!echo shell$((1 + 1))", "Enter"], /\nshell2\n>$/);
  await type(['(list (read-key true) (begin (println "key?") (read-key)))', "Enter"], /\nkey\?$/);
  await type(["a"], /\(0 97\)\n>$/);
  await type(["(timer (fn () (println (* 11 11))) 0.1)", "Enter"], /121$/);
  await type(["(signal 2 (fn () (set 'stop 7)))", "Enter"], /\$signal-2\n>$/);
  await type(["(begin (println 'busy) (until stop) stop)", "Enter"], /\nbusy$/);
  await type(["C-c"], /7\n>$/);
  expect(readFileSync(history, "utf8")).toContain("(+ x 1)\n");
});
