/** @module-tag slow */
// nlisp as a web server.
import { chmodSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, NLISP, nlisp, run } from "../support/commands.js";
import { ask, OURS, REAL, serve, start } from "../support/network.js";
import { testWith } from "../support/programs.js";

const SECRET = "not for the web";
const PROGRAMS = {
  "sub/echo.cgi": `printf 'Content-type: text/plain\\r\\n\\r\\n'
    echo "$REQUEST_METHOD $REQUEST_URI $QUERY_STRING $HTTP_COOKIE $REMOTE_ADDR $(basename "$PWD") $HTTP_PROXY"
    [ $REQUEST_METHOD != POST ] || head -c $CONTENT_LENGTH`,
  "moved/index.cgi": `printf 'Status: 302 Found\\r\\nLocation: /a.txt\\r\\n\\r\\n'`,
  "page.cgi": `exec "${process.execPath}" "${NLISP}" -n -e '(silent (print "Content-type: text/html\\r\\n\\r\\n" (* 6 7)))'`,
  "input.cgi": `printf 'Content-type: text/plain\\r\\n\\r\\n'; echo "$REQUEST_URI \${CONTENT_LENGTH-unset} $(cat)"`,
  "mute.cgi": "",
};

/** A site, beside a folder whose name starts alike. */
function site() {
  const programs = Object.entries(PROGRAMS).map(([path, text]) => [`www/${path}`, `#!/bin/sh\n${text}\n`]);
  const files = { "www/a.txt": "hello", "www/index.html": "<p>", "www/a b.css": "", "www/plain.cgi": "" };
  const outer = folderWith({ ...files, ...Object.fromEntries(programs), "www-private/secret": SECRET });
  for (const [path] of programs) chmodSync(join(outer, path), 0o755);
  return join(outer, "www");
}

const request = (method, path, body?, header = "") =>
  `${method} ${path} HTTP/1.1\r\n${header}${body === undefined ? "" : `Content-length: ${body.length}\r\n`}\r\n${body ?? ""}`;
const statusOf = (response) => Number(/^HTTP\/1\.0 +(\d+)/.exec(response)?.[1]);
const bodyOf = (response) => response.slice(response.indexOf("\r\n\r\n") + 4);

describe.each([
  ["nlisp", OURS, testWith("curl")],
  ["real newLISP", REAL, testWith("curl", "newlisp")],
])("%s -http", (_, program, test) => {
  test("gives curl files and CGI pages", async () => {
    const { url } = await serve(program, ["-http", "-w", site(), "-d"]);
    const curl = (path, ...args) => run("curl", ["-sS", "--noproxy", "*", ...args, url + path]).stdout;
    expect(curl("/a.txt", "-i")).toMatch(
      /^HTTP\/1.0 200 OK\r\nServer: .*\r\nContent-length: 5\r\n.*text\/plain\r\n\r\nhello$/,
    );
    expect(curl("/", "-w", " %{content_type}")).toBe("<p> text/html");
    expect(curl("/a%20b.css", "-I")).toContain("Content-length: 0\r\nContent-type: text/css\r\n");
    expect(curl("/absent")).toBe("ERR:404 File or Directory not found: absent\r\n");
    expect(curl("/page.cgi")).toBe("42");
    expect(curl("/sub/echo.cgi?a=%20;b", "-b", "c=1", "-H", "Proxy: x")).toBe(
      "GET sub/echo.cgi a=%20;b c=1 127.0.0.1 sub \n",
    );
    expect(curl("/sub/echo.cgi", "-d", "x=$(y)")).toBe("POST sub/echo.cgi   127.0.0.1 sub \nx=$(y)");
    expect(curl("/moved/", "-L")).toBe("hello");
  });

  test("gives a program a decoded path, a length only if there is one, and a GET's query as its input", async () => {
    const { port } = await serve(program, ["-http", "-d"], { cwd: site() });
    expect(bodyOf(await ask(port, request("GET", "/%69nput.cgi?a=%20b")))).toBe("input.cgi unset a=%20b\n");
    expect(bodyOf(await ask(port, request("POST", "/input.cgi?a", "xy")))).toBe("input.cgi 2 xy\n");
  });

  test("takes an absolute path inside its folder", async () => {
    const { port, cwd } = await serve(program, ["-http", "-d"], { cwd: site() });
    expect(bodyOf(await ask(port, request("GET", `/${cwd}/a.txt`)))).toBe("hello");
  });

  test("names newLISP's types", async () => {
    const types = { avi: "video/x-msvideo", js: "application/javascript", wav: "audio/x-wav", lsp: "text/plain" };
    const cwd = folderWith(Object.fromEntries(Object.keys(types).map((extension) => [`a.${extension}`, "x"])));
    const { port } = await serve(program, ["-http", "-d"], { cwd });
    for (const [extension, type] of Object.entries(types)) {
      expect(await ask(port, request("GET", `/a.${extension}`))).toContain(`Content-type: ${type}\r\n`);
    }
  });

  test("lets command-event rewrite a request", async () => {
    const filter = join(folderWith({ f: '(command-event (fn (s) (replace "/old" s "/a.txt")))' }), "f");
    const { port } = await serve(program, [filter, "-http", "-d"], { cwd: site() });
    expect(bodyOf(await ask(port, request("GET", "/old")))).toBe("hello");
  });
});

test("a large file goes up and comes down unchanged", async () => {
  const { port } = await serve(OURS, ["-http", "-d"]);
  const content = Buffer.from(Array.from({ length: 251 }, (_, i) => i))
    .toString("latin1")
    .repeat(40_000);
  const stored = await ask(port, request("PUT", "/big", content, "Expect: 100-continue\r\n"));
  expect(stored).toMatch(/^HTTP\/1.1 100 Continue\r\n\r\nHTTP\/1.0 200 [^]*10040000 bytes transferred/);
  expect(bodyOf(await ask(port, request("GET", "/big"))) === content).toBe(true);
});

test("a URL on the command line is loaded, and a page that reports an error is not", async () => {
  const { url } = await serve(OURS, ["-http", "-d"], { cwd: folderWith({ "a.lsp": "(print 1) (exit 3)" }) });
  expect(await start(OURS, [`${url}/a.lsp`]).ended).toEqual({ status: 3, output: "1" });
  const missing = await start(OURS, [`${url}/b.lsp`]).ended;
  expect(missing).toEqual({ status: 255, output: expect.stringMatching(/^\nERR: problem accessing file.* 404 /) });
});

test.each(["-c", "-http"])("%s answers one request on standard input, for inetd", (flag) => {
  const { stdout } = nlisp(["-n", flag, "-w", site()], { input: `${request("GET", "/a.txt")}(+ 1 2)\n` });
  expect([statusOf(stdout), bodyOf(stdout)]).toEqual([200, "hello"]);
});

test("nothing outside the folder is read, written, deleted or run", async () => {
  const cwd = site();
  const outside = join(cwd, "../www-private");
  writeFileSync(join(outside, "run.cgi"), "#!/bin/sh\ntouch ran", { mode: 0o755 });
  const links = {
    file: `${outside}/secret`,
    folder: outside,
    dangling: `${outside}/new`,
    "out.cgi": `${outside}/run.cgi`,
  };
  for (const [name, target] of Object.entries({ ...links, inner: "a.txt" })) symlinkSync(target, join(cwd, name));
  const { port } = await serve(OURS, ["-http", "-d"], { cwd });
  const climbs = ["../", "%2e%2E/", "..%2f", "sub/../../", "..%5c"].map((up) => `${up}www-private/secret`);
  const paths = [
    ...climbs,
    "file",
    "dangling",
    "out.cgi",
    "folder/secret",
    "folder/new",
    "folder/no/x",
    "folder/",
    "a.txt%00",
  ];
  for (const path of paths) {
    for (const method of ["GET", "HEAD", "PUT", "POST", "DELETE"]) {
      expect(statusOf(await ask(port, request(method, `/${path}`, "x"))), `${method} ${path}`).toBe(403);
    }
  }
  for (const path of [`/${outside}/secret`, "/%252e%252e/www-private/secret"]) {
    expect(statusOf(await ask(port, request("GET", path))), path).toBe(404);
  }
  expect(readdirSync(outside).sort()).toEqual(["run.cgi", "secret"]);
  expect(readFileSync(join(outside, "secret"), "utf8")).toBe(SECRET);
  expect(bodyOf(await ask(port, request("GET", "/inner")))).toBe("hello");
});

test("a request that cannot be served gets its status, and changes nothing", async () => {
  const cwd = site();
  run("mkfifo", [join(cwd, "pipe")]);
  const { port } = await serve(OURS, ["-http", "-d"], { cwd });
  const cases = [
    ['(write-file "a.txt" "evaluated")\n', 400],
    ["DELETE /a.txt HTTP/1.1\r\nHost: cut off", 400],
    [request("PUT", "/a.txt", undefined, "Content-length: -1\r\n"), 400],
    [`${request("PUT", "/a.txt", undefined, "Content-length: 9\r\n")}short`, 400],
    [request("PUT", "/page.cgi", "#!/bin/sh"), 403],
    [request("DELETE", "/page.cgi"), 403],
    [request("GET", "/pipe"), 404],
    [request("GET", "/sub"), 404],
    [request("POST", "/a.txt", "x"), 405],
    [request("PUT", "/a.txt"), 411],
    [request("PUT", "/a.txt", undefined, `Content-length: ${2 ** 26 + 1}\r\n`), 413],
    [request("GET", `/${"a".repeat(70_000)}`), 414],
    [request("GET", "/a.txt", undefined, "X: y\r\n".repeat(12_000)), 431],
    [request("PUT", "/pipe", "x"), 500],
    [request("GET", "/plain.cgi"), 500],
    [request("GET", "/mute.cgi"), 500],
    [request("TRACE", "/a.txt"), 501],
  ];
  for (const [bytes, status] of cases) expect(statusOf(await ask(port, bytes)), bytes.slice(0, 60)).toBe(status);
  expect(bodyOf(await ask(port, "GET /a.txt\n"))).toBe("hello");
  expect(bodyOf(await ask(port, request("GET", "/page.cgi")))).toBe("42");
});

test("-http-safe serves, and changes no file", async () => {
  const { port } = await serve(OURS, ["-http-safe", "-http", "-d"], { cwd: site() });
  for (const method of ["PUT", "DELETE"]) expect(statusOf(await ask(port, request(method, "/a.txt", "x")))).toBe(403);
  expect(bodyOf(await ask(port, request("GET", "/a.txt")))).toBe("hello");
});

test("-c evaluates no part of a request, whatever its method", async () => {
  const { port } = await serve(OURS, ["-c", "-d"]);
  const source = "(set'ran(+))";
  expect(statusOf(await ask(port, request("OPTIONS", `/${source}`, `${source}\n`, `X: ${source}\r\n`)))).toBe(501);
  expect(await ask(port, "ran\n")).toBe("nil\n");
});

test("an error does not name the `exit` that ended an earlier session", async () => {
  const { port } = await serve(OURS, ["-c", "-d"]);
  await ask(port, "(exit)\n");
  expect(await ask(port, "(missing)\n")).toBe("\nERR: invalid function : (missing)\n");
});
