/** @module-tag slow */
// -p and -d, with commands and net-eval. nlisp-http.test.ts has their HTTP.
import { readFileSync } from "node:fs";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, nlisp } from "../support/commands.js";
import { ask, dial, OURS, printed, REAL, serve } from "../support/network.js";
import { testWith } from "../support/programs.js";

const OOPS = "\nERR: invalid function : (oops)\n";
const withReal = testWith("newlisp");

describe.each([
  ["nlisp", OURS, test],
  ["real newLISP", REAL, withReal],
])("%s", (_, program, test) => {
  test("-d keeps its variables, but not its context, through errors and exit", async () => {
    const { port } = await serve(program, ["-c", "-d"]);
    expect(await ask(port, "(context 'A)\n(set 'x 1) (exit 3)\n")).toBe("A\n1\n");
    expect(await ask(port, "(context)\n(oops)\n[cmd]\n(+ A:x\n1)\n[/cmd]\n")).toBe(`MAIN\n${OOPS}2\n`);
    expect(await ask(port, '(println "a")\n(read-line)\nb\n(env "REMOTE_ADDR")\n')).toBe('a\n"a"\n"b"\n"127.0.0.1"\n');
  });

  test("-p greets, prompts, and ends with its client", async () => {
    const { port, ended } = await serve(program, ["-p"]);
    expect(await ask(port, "1\n(exit 3)\n")).toMatch(/^newLISP v\.10\.7\.5 .*\.\n\n> 1\n> $/);
    expect(await ended).toEqual({ status: 3, output: "" });
  });

  test("-t hangs up on a silent client", async () => {
    const { port } = await serve(program, ["-c", "-t", "50000", "-d"]);
    expect(await (await dial(port)).answer).toBe("");
  });

  test("-l logs connections and input", async () => {
    const { port, log } = await serve(program, ["-c", "-d"]);
    await ask(port, "(+ 1 2)\n");
    expect(log()).toMatch(/\nConnected to 127\.0\.0\.1 on .*\n\(\+ 1 2\)\n+$/);
  });
});

describe.each([
  ["nlisp", "nlisp", OURS, OURS, test],
  ["real newLISP", "nlisp", REAL, OURS, withReal],
  ["nlisp", "real newLISP", OURS, REAL, withReal],
  ["real newLISP", "real newLISP", REAL, REAL, withReal],
])("%s as the client of %s", (_, __, client, server, test) => {
  test("net-eval", async () => {
    const [{ port }, place] = [await serve(server, ["-c", "-d"]), join(folderWith(), "socket")];
    await serve(server, ["-c", "-d"], { place });
    const source = `(println (list
      (net-eval "127.0.0.1" ${port} '(define (twice x) (* 2 x)))
      (net-eval "localhost" ${port} "(twice\n21)")
      (net-eval "127.0.0.1" ${port} "1 2")
      (net-eval {${place}} 0 '(list "a\\"b" 'c 1.5))
      (length (net-eval {${place}} 0 '(dup "x" 300000)))
      (net-eval '(("127.0.0.1" ${port} '(twice 1)) ({${place}} 0 "twice")) 30000)
      (net-eval '(({${place}} 0 "7")) 30000 (fn (news) (if news (print (rest news)))))))`;
    expect(await printed(client, source)).toBe(
      '(0 7)((lambda (x) (* 2 x)) 42 2 ("a\\"b" c 1.5) 300000 (2 nil) true)\n',
    );
  });

  test("URLs", async () => {
    const { url, cwd } = await serve(server, ["-c", "-d"], { cwd: folderWith({ "a.lsp": "(+ 1 2)" }) });
    const source = `(set 'kept '(1 "2")) (dolist (value (list
      (get-url "${url}/a.lsp")
      (load "${url}/a.lsp")
      (put-url "${url}/b" "\\000\\255")
      (append-file "${url}/b" "c")
      (read-file "${url}/b")
      (delete-url "${url}/b")
      (2 (get-url "${url}/b" "list"))
      (write-file "${url}/c" "text")
      (delete-file "${url}/c")
      (save "${url}/saved.lsp" 'kept))) (println (list value)))`;
    expect((await printed(client, source)).split("\n")).toEqual([
      '("(+ 1 2)")',
      "(3)",
      '("2 bytes transferred for b\\r\\n")',
      '("1 bytes transferred for b\\r\\n")',
      '("\\000\ufffdc")',
      '("File deleted")',
      '(("HTTP/1.0 404 File or Directory not found\\r\\n" 404))',
      '("4 bytes transferred for c\\r\\n")',
      '("File deleted")',
      "(true)",
      "",
    ]);
    expect(readFileSync(join(cwd, "saved.lsp"), "utf8")).toContain(`(set 'kept '(1 "2"))`);
  });
});

test("net-eval gives a server's error as text, and evaluates nothing that it is sent back", async () => {
  const { port } = await serve(OURS, ["-c", "-d"]);
  const source = `(print (net-eval "127.0.0.1" ${port} '(oops)) (net-eval "127.0.0.1" ${port} ''(exit 9)))`;
  expect(await printed(OURS, source)).toBe(`${OOPS}(exit 9)`);
});

describe("the address", () => {
  const OWN_ADDRESS = "(first (net-local (first (net-sessions))))\n";
  const hasIpv6 = Object.values(networkInterfaces()).some((list) => list.some(({ address }) => address === "::1"));

  // Linux answers on all of 127.0.0.0/8, so a server on every interface would be reached at 127.0.0.2.
  test.runIf(process.platform === "linux")("is 127.0.0.1 alone, unless --listen names another", async () => {
    const usual = await serve(OURS, ["-c", "-d"]);
    await expect(dial(usual.port, "127.0.0.2")).rejects.toThrow("ECONNREFUSED");
    const other = await serve(OURS, ["-c", "--listen", "127.0.0.2", "-d"]);
    expect(await ask(other.port, OWN_ADDRESS, "127.0.0.2")).toBe('"127.0.0.2"\n');
  });

  test.runIf(hasIpv6)("is ::1 with -6", async () => {
    const { port } = await serve(OURS, ["-6", "-c", "-d"]);
    expect(await ask(port, `(net-ipv) ${OWN_ADDRESS}`, "::1")).toBe('6\n"::1"\n');
    expect(await printed(OURS, `(print (get-url "http://[::1]:${port}/x"))`)).toMatch(/^ERR: HTTP\/1.0 404/);
  });

  test("that cannot be had is an error with its reason", async () => {
    const { port } = await serve(OURS, ["-c", "-d"]);
    const cwd = folderWith({ file: "kept" });
    const cases = [
      [["-d", `${port}`], "Address already in use"],
      [["-d", "file"], "Address already in use"],
      [["-d", "absent/socket"], "No such file or directory"],
      [["-p", "65536"], "the highest port is 65535"],
      [["-d", "0", "--listen", ""], '--listen "" names no address'],
    ];
    for (const [args, reason] of cases) {
      const stderr = `newLISP server setup on ${args[1]} failed: ${reason}\n`;
      expect(nlisp(["-n", ...args], { cwd })).toEqual({ status: 1, stdout: "", stderr });
    }
    expect(readFileSync(join(cwd, "file"), "utf8")).toBe("kept");
  });
});

describe("a daemon goes on", () => {
  test("after garbage, and after clients that hang up at any point", async () => {
    const { port } = await serve(OURS, ["-c", "-d"]);
    await ask(port, Buffer.from(Array.from({ length: 5000 }, (_, i) => 128 + ((i * 37) % 128))).toString("latin1"));
    const inputs = [
      "",
      "\0\0\n",
      '(((" \n',
      ")\n",
      "[cmd]\n(1",
      "(throw 1)\n",
      "GET /",
      "PUT /a HTTP/1.0\r\nContent-le",
    ];
    for (const input of [...inputs, "(define (f) (f)) (f)\n", "(map net-close (net-sessions))\n1\n"]) {
      await ask(port, input);
      const { socket } = await dial(port);
      socket.write(input, () => socket.resetAndDestroy());
    }
    const { socket } = await dial(port);
    socket.on("data", () => socket.destroy()).write('(while true (println (dup "x" 999)))\n');
    expect(await ask(port, "(+ 1 2)\n")).toBe("3\n");
  });

  test("while clients stall before their command or request is whole", async () => {
    const { port } = await serve(OURS, ["-c", "-d"]);
    const [silent, slow] = [await dial(port), await dial(port)];
    slow.socket.write("(+ 1");
    for (const opening of ["GET / HTTP/1.1\r\nHost:", "[cmd]\n1\n"]) (await dial(port)).socket.write(opening);
    expect(await ask(port, "4\n")).toBe("4\n");
    slow.socket.end(" 2)\n");
    expect(await slow.answer).toBe("3\n");
    for (let i = 0; i < 64; i++) await dial(port);
    expect(await silent.answer).toBe("");
    expect(await ask(port, "5\n")).toBe("5\n");
  });

  test("after -t has ended a client that stops sending, or stops reading", async () => {
    const { port, cwd } = await serve(OURS, ["-c", "-t", "1000000", "-d"], { cwd: folderWith({ a: "old" }) });
    const [sender, reader] = [await dial(port), await dial(port)];
    sender.socket.write("PUT /a HTTP/1.0\r\nContent-length: 9\r\n\r\nnew");
    reader.socket.pause().write('(while true (println (dup "x" 999)))\n');
    expect(await sender.answer).toBe("");
    expect(await ask(port, "1\n")).toBe("1\n");
    expect(readFileSync(join(cwd, "a"), "utf8")).toBe("old");
  });

  test("after refusing an oversized command", async () => {
    const { port } = await serve(OURS, ["-c", "-d"]);
    const answer = await ask(port, `[cmd]\n(set 'ran true)\n${`${" ".repeat(2 ** 20)}\n`.repeat(65)}[/cmd]\n`);
    expect(answer).toBe("\nERR: a command may have at most 67108864 bytes\n");
    expect(await ask(port, "ran\n")).toBe("nil\n");
  });
});

test("-L logs results too, into the file that it named before -w", () => {
  const cwd = folderWith({ "sub/.keep": "" });
  nlisp(["-n", "-Llog", "-w", "sub"], { cwd, input: "(+ 1 2)\n(oops)\n" });
  expect(readFileSync(join(cwd, "log"), "utf8")).toBe(`(+ 1 2)\n-> 3\n(oops)${OOPS}`);
  const stdout = '\nERR: problem accessing file : "absent/log"\n';
  expect(nlisp(["-n", "-l", "absent/log"], { cwd })).toMatchObject({ status: 255, stdout });
});
