import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { SandboxHost } from "../../interpreter/hosts/sandbox-host.js";
import { Interpreter } from "../../interpreter/interpreter.js";
import { show } from "../../interpreter/printer.js";
import { folderWith, nlisp } from "../support/commands.js";
import { NEWLISP_MODULES, testWith } from "../support/programs.js";

const LIBRARIES = `/usr/lib/${process.arch === "arm64" ? "aarch64" : "x86_64"}-linux-gnu`;
const testModule = (name, library) => testWith(`${NEWLISP_MODULES}/${name}`, `${LIBRARIES}/${library}`);
const evaluate = (source, cwd?) => nlisp(["-n", "-e", `(begin ${source})`], { cwd }).stdout.trim();

testModule("sqlite3.lsp", "libsqlite3.so")("the sqlite3 module stores rows and finds them again", () => {
  const source = `(module "sqlite3.lsp") (sql3:open "parts.db") (sql3:sql "create table t (a, b, c, d)")
    (sql3:sql "insert into t values (7, ?, ?, x'410042')" '("bolt" 0.25))
    (sql3:close) (sql3:open "parts.db") (sql3:sql "select * from t")`;
  expect(evaluate(source, folderWith())).toBe('((7 "bolt" 0.25 "A\\000B"))');
});

testModule("zlib.lsp", "libz.so")("the zlib module writes a gzip file and reads it back", () => {
  const folder = folderWith();
  const source = `(module "zlib.lsp") (set 'text (dup "ab\\000" 5000))
    (zlib:gz-write-file "t.gz" text) (= text (zlib:gz-read-file "t.gz"))`;
  expect(evaluate(source, folder)).toBe("true");
  expect(gunzipSync(readFileSync(join(folder, "t.gz"))).toString()).toBe("ab\0".repeat(5000));
});

testModule("crypto.lsp", "libcrypto.so")("the crypto module's digests are Node's", () => {
  const digests = ["md5", "sha256"].map((name) => createHash(name).update("pebble").digest("hex"));
  const source = `(module "crypto.lsp") (list (crypto:md5 "pebble") (crypto:sha256 "pebble") (length (crypto:sha1 "" true)))`;
  expect(evaluate(source).split(/\s+/)).toEqual([`("${digests[0]}"`, `"${digests[1]}"`, "20)"]);
});

test("C's output keeps its place among ours, and the simple form passes floats", () => {
  const source = `(import "libc.so.6" "printf") (print "a") (printf "%g%s" 1.5 "b") (print "c") 0`;
  expect(evaluate(source)).toBe("a1.5bc0");
});

test("an address without memory is an error", () => {
  expect(evaluate("(get-int 8)")).toBe("ERR: invalid parameter in function get-int : 8");
});

test("a throw leaves a callback once C has returned", () => {
  const source = `(import "libc.so.6" "qsort") (define (order) (throw 'out)) (catch (qsort "cba" 3 1 (callback 0 'order)))`;
  expect(evaluate(source)).toBe("out");
});

test("the sandbox defines imports and structs, and calls nothing", () => {
  const lisp = new Interpreter({ host: new SandboxHost(), metered: true });
  const source = `(struct 'pair "char" "char") (import "absent.so" "f" "pair" "int")
    (list (primitive? f) (f 1) (unpack pair "ab") (address "x") (get-int 4096) (cpymem "a" 4096 1))`;
  expect(show(lisp.evaluateSource(source), lisp)).toBe("(true nil (97 98) nil nil nil)");
});
