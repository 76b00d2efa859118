import { expect, test } from "vitest";
import { emit, extract } from "../../index.js";
import { folderWith } from "../support/commands.js";

test("the front page lists a module's documented names, or its functions if it has none", async () => {
  const cwd = folderWith({
    "bare.lsp": "(define (plain x) x)",
    "mixed.lsp": '(define (told x) "Gives its argument." x)\n(define (helper x) x)',
  });
  const { content } = (await emit(await extract({ cwd }), { cwd })).find(({ path }) => path === "index.html");
  expect(content.match(/\w+\.lsp\.html#\w+/g)).toEqual(["bare.lsp.html#_plain", "mixed.lsp.html#_told"]);
});
