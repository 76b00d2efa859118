/** @module-tag slow */
import { cpSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, NLDOC, nldoc, run } from "../support/commands.js";
import { filesIn, moduleText } from "../support/projects.js";

test.skipIf(availableParallelism() < 2)(
  "one thread or several give the same bytes, in any folder, locale and time zone; a worker that fails is reported",
  () => {
    const files = {
      ...Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`m${index}.lsp`, moduleText(`m${index}`)])),
      "README.md": "See `m7`.",
      "Ärger.lsp": moduleText("a"),
      "zebra.lsp": `${moduleText("z")}(new Shape 'Box)\n(constant 'S Shape)\n(define (calls) (m3) (S:size))`,
      "shape.lsp": "(new Class 'Shape)\n;; Its size, unlike `m9`.\n(define (Shape:size) 1)",
    };
    const [one, several] = [folderWith(files), folderWith(files)];
    const broken = folderWith({ "package.json": '{ "type": "module" }' });
    cpSync(dirname(NLDOC), join(broken, "dist"), { recursive: true });
    writeFileSync(join(broken, "dist/chunks/worker.js"), 'throw new Error("out of order");');

    const alone = run(process.execPath, [join(broken, "dist/nldoc.js"), "build", "--no-cache"], { cwd: one });
    expect(alone.stderr).toMatch(
      /warning: a worker thread failed, .*: out of order \[internal-error\]\n.* 1 warning\./,
    );
    const shared = nldoc(["build", "--no-cache"], { cwd: several, env: { LC_ALL: "sv_SE.UTF-8", TZ: "Asia/Tokyo" } });
    expect(shared.stderr).toMatch(/ 0 warnings\./);
    expect(filesIn(join(several, "site"))).toEqual(filesIn(join(one, "site")));

    // What the threads have read is known to the next build.
    const cache = ["--cache", folderWith(), "-o", "cached"];
    nldoc(["build", ...cache], { cwd: several });
    writeFileSync(join(several, "zebra.lsp"), ";; New.\n(define (m9 x) 1)\n(define (fresh) (m150))");
    for (const options of [cache, ["--no-cache"]]) nldoc(["build", ...options], { cwd: several });
    expect(filesIn(join(several, "cached"))).toEqual(filesIn(join(several, "site")));
  },
);
