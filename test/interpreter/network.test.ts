// What of the network needs a second process: above all the HTTP client, against servers in this one.
import { readFileSync } from "node:fs";
import * as http from "node:http";
import * as https from "node:https";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, run } from "../support/commands.js";
import { listening, OURS, printed, REAL, start } from "../support/network.js";
import { testWith } from "../support/programs.js";

const page = (status, body, header = "") =>
  `HTTP/1.1 ${status}\r\n${header}Content-Length: ${body.length}\r\n\r\n${body}`;
const PAGES = {
  "/": page("200 OK", "page"),
  "/chunked": "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\na\r\n0123456789\r\n0\r\n\r\n",
  "/unsized": "HTTP/1.0 200 OK\r\n\r\nto the end",
  "/absent": page("404 Not Found", "gone"),
  "/moved": page("302 Found", "elsewhere", "Location: /\r\n"),
  "/moved-far": page("301 Moved", "", "Location: ORIGIN/\r\n"),
  "/empty": "HTTP/1.1 204 No Content\r\nX: y\r\n\r\n",
  "/bodiless": "HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\n",
  "/chunkless": "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n",
  "/mute": "",
  "/loop": page("302 Found", "", "Location: /loop\r\n"),
  "/local": page("302 Found", "", "Location: file:///dev/null\r\n"),
  "/bad-chunk": "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n",
  "/long-header": page("200 OK", "", "X: y\r\n".repeat(200_000)),
};

/** Gives a page as it stands above, and for any other path the request itself. */
async function site(pages = PAGES) {
  const server = createServer((socket) => {
    let request = "";
    socket
      .on("error", () => {})
      .on("data", (bytes) => {
        const [head, body] = (request += bytes).split("\r\n\r\n");
        if (body === undefined || body.length < Number(/content-length: (\d+)/i.exec(head)?.[1] ?? 0)) return;
        const path = head.split(" ")[1];
        if (path === "/stalled") socket.write(page("200 OK", "never whole").slice(0, -5));
        else
          socket.end(
            pages[path]?.replace("ORIGIN", origin) ?? page("200 OK", request.replace(/(127\.0\.0\.1):\d+/g, "$1")),
          );
      });
  });
  const origin = `http://127.0.0.1:${await listening(server)}`;
  return origin;
}

const USUAL = "Host: 127.0.0.1\r\nUser-Agent: newLISP v10705\r\nConnection: close\r\n";
const SHARED = [
  ['(get-url "URL")', "page"],
  ['(get-url "URL/chunked" 30000)', "ab0123456789"],
  ['(get-url "URL/unsized")', "to the end"],
  ['(get-url "URL/" "header")', "Content-Length: 4\r\n\r\n"],
  ['(get-url "URL/" "list")', '("Content-Length: 4\\r\\n\\r\\n" "page" "HTTP/1.1 200 OK\\r\\n" 200)'],
  ['(get-url "URL/absent")', "ERR: HTTP/1.1 404 Not Found\r\ngone"],
  ['(get-url "URL/moved-far")', "page"],
  ['(last (get-url "URL/moved" "list raw"))', "302"],
  ['(get-url "URL/empty") (net-error)', 'ERR: HTTP not content(24 "HTTP not content")'],
  ['(get-url "URL/empty" "header")', "X: y\r\n\r\n"],
  ['(write-file "URL/empty" "b")', "nil"],
  ['(get-url "URL/bodiless") (net-error)', 'ERR: HTTP not content(24 "HTTP not content")'],
  ['(get-url "URL/chunkless")', "ERR: HTTP not content"],
  ['(get-url "URL/\\r\\n") (get-url "URL\\n")', "pagepage"],
  ['(get-url "URL" nil) (read-file "URL" 30000)', "pagepage"],
  ['(get-url "URL/mute")', "ERR: HTTP no response from server"],
  ['(get-url "URL/a?b=c")', `GET /a?b=c HTTP/1.1\r\n${USUAL}\r\n`],
  ['(get-url "URL/a" 30000 "X: 1\\r\\n")', "GET /a HTTP/1.1\r\nHost: 127.0.0.1\r\nX: 1\r\nConnection: close\r\n\r\n"],
  ['(delete-url "URL/a")', `DELETE /a HTTP/1.1\r\n${USUAL}\r\n`],
  ['(put-url "URL/a" "b")', `PUT /a HTTP/1.1\r\n${USUAL}Content-type: text/html\r\nContent-length: 1\r\n\r\nb`],
  ['(post-url "URL/a" "b" "x/y")', `POST /a HTTP/1.1\r\n${USUAL}Content-type: x/y\r\nContent-length: 1\r\n\r\nb`],
  ['(true? (find "x-www-form-urlencoded" (post-url "URL/a" "b")))', "true"],
  ['(begin (xfer-event (fn (size) (++ total size))) (read-file "URL/")) total', "page4"],
];
const OWN = [
  ['(get-url "URL" nil 30000)', "page"],
  ['(get-url "URL/moved")', "page"],
  ['(get-url "URL/stalled" 200)', "ERR: Operation timed out"],
  ['(get-url "URL/loop")', "ERR: HTTP invalid response from server: too many redirections"],
  ['(get-url "URL/local")', "ERR: HTTP bad formed URL"],
  ['(get-url "URL/bad-chunk")', "ERR: HTTP error in chunked format"],
  ['(get-url "URL/long-header")', "ERR: HTTP error in header"],
  ['(get-url "URL/a b\\r\\nX: 1")', `GET /a%20b%0D%0AX:%201 HTTP/1.1\r\n${USUAL}\r\n`],
  ['(post-url "URL/a" "b" "x/y\\r\\nX: 1")', "ERR: HTTP error in header"],
  ['(write-file "URL/absent" "b") (net-error)', 'nil(21 "HTTP transfer failed")'],
  ['(get-url "URL/" "debug")', expect.stringMatching(/^GET \/ HTTP\/1.1\r\n[^]*\nHTTP\/1.1 200 OK\r\n\npage$/)],
];

async function expectResults(program, cases) {
  const url = await site();
  const output = await printed(
    program,
    cases.map(([source]) => `(print ${source} "|")`.replaceAll("URL", url)).join(""),
  );
  expect(
    output
      .split("|")
      .slice(0, -1)
      .map((result, index) => [cases[index][0], result]),
  ).toEqual(cases);
}

test("requests and their results", () => expectResults(OURS, SHARED));
testWith("newlisp")("they are those of real newLISP", () => expectResults(REAL, SHARED));
test("bad URLs and bad servers", () => expectResults(OURS, OWN));

test("a redirection to another server leaves credentials behind", async () => {
  const url = await site({ "/": page("302 Found", "", `Location: ${await site()}/a\r\n`) });
  const [own, away] = ["/a", "/"].map(
    (path) => `(print (get-url "${url.replace("//", "//a:b@")}${path}" 0 "Cookie: c\r\nX: 1\r\n"))`,
  );
  expect(await printed(OURS, own)).toContain("Authorization: Basic YTpi\r\nCookie: c\r\n");
  expect(await printed(OURS, away)).toBe("GET /a HTTP/1.1\r\nHost: 127.0.0.1\r\nX: 1\r\nConnection: close\r\n\r\n");
});

test("HTTP_PROXY is asked for the whole URL, unless NO_PROXY names the host", async () => {
  const [url, HTTP_PROXY] = [await site(), await site()];
  const source = `(print (get-url "${url}/"))`;
  expect(await printed(OURS, source, { env: { HTTP_PROXY } })).toMatch(/^GET http:\/\/127.0.0.1\/ HTTP/);
  expect(await printed(OURS, source, { env: { HTTP_PROXY, NO_PROXY: "127.0.0.1" } })).toBe("page");
});

test("net-receive-udp gives the datagram that arrives", async () => {
  const receiver = start(OURS, [
    "-e",
    `(silent (set 'probe (net-listen 0 "127.0.0.1" "udp") 'port (last (net-local probe))) (net-close probe)
      (print port) (print " " (0 2 (net-receive-udp port 4 0 "127.0.0.1"))))`,
  ]);
  const port = await new Promise((resolve) => receiver.child.stdout.once("data", (bytes) => resolve(parseInt(bytes))));
  start(OURS, ["-e", `(while true (net-send-udp "127.0.0.1" ${port} "datagram") (sleep 20))`]);
  expect((await receiver.ended).output).toBe(`${port} ("data" "127.0.0.1")`);
});

describe("https", () => {
  async function secureSite() {
    const cwd = folderWith();
    const subject = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"];
    run("openssl", ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", "key", "-out", "cert", ...subject], {
      cwd,
    });
    const [key, cert] = ["key", "cert"].map((name) => readFileSync(join(cwd, name)));
    const port = await listening(https.createServer({ key, cert }, (request, response) => request.pipe(response)));
    const post = (host, env) => printed(OURS, `(print (post-url "https://${host}:${port}/" "echo"))`, { env });
    return { port, post, trusting: { NODE_EXTRA_CA_CERTS: join(cwd, "cert") } };
  }

  testWith("openssl")("works only with a trusted certificate for that very host", async () => {
    const { post, trusting } = await secureSite();
    expect(await post("127.0.0.1", trusting)).toBe("echo");
    expect(await post("127.0.0.1", {})).toMatch(/^ERR: Connection failed: self.signed certificate/);
    expect(await post("localhost", trusting)).toMatch(/^ERR: Connection failed: Host: localhost\. is not cert's/);
  });

  test("says so where a server speaks no TLS", async () => {
    const port = await listening(http.createServer());
    const output = await printed(OURS, `(print (get-url "https://127.0.0.1:${port}/"))`);
    expect(output).toMatch(/^ERR: Connection failed: [a-z ]+$/);
  });

  testWith("openssl")("goes through a tunnel of HTTPS_PROXY", async () => {
    const { port, post, trusting } = await secureSite();
    const asked = [];
    const proxy = http.createServer().on("connect", ({ url }, socket) => {
      asked.push(url);
      socket.on("error", () => {}).write("HTTP/1.1 200 OK\r\n\r\n");
      socket.pipe(connect(port, "127.0.0.1").on("error", () => {})).pipe(socket);
    });
    expect(await post("127.0.0.1", { ...trusting, HTTPS_PROXY: `127.0.0.1:${await listening(proxy)}` })).toBe("echo");
    expect(asked).toEqual([`127.0.0.1:${port}`]);
  });
});
