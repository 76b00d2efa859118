import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import { expect, test } from "vitest";

const PAGE_SCRIPT = String.raw`
  import { SandboxHost } from "./hosts/sandbox-host.js";
  import { Loader } from "./loader.js";

  const loader = new Loader({ host: new SandboxHost({ env: { WHO: "page" } }), limits: { formSteps: 10000 } });
  loader.loadText('(while true)\n(load "missing.lsp")\n(println (env "WHO") (sys-error) (sys-error 111))');
  report(loader.terminal.take(), loader.incidents.map(({ outcome }) => outcome.kind).join());
`;

test("the loader, its budget and the interpreter bundle for a browser, and run without Node's globals", async () => {
  const { outputFiles, metafile } = await build({
    stdin: { contents: PAGE_SCRIPT, resolveDir: `${import.meta.dirname}/../../interpreter` },
    platform: "browser",
    bundle: true,
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs).filter((file) => file.includes("hosts/node/"))).toEqual([]);

  let reported;
  runInNewContext(outputFiles[0].text, { TextDecoder, TextEncoder, report: (...values) => (reported = values) });
  expect(reported).toEqual(['page(2 "No such file or directory")(111 "Connection refused")\n', "budget,error"]);
});
