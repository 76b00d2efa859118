import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect } from "vitest";
import { folderWith, NLDOC, ROOT, run } from "../../support/commands.js";
import { testWith } from "../../support/programs.js";
import { EXPECTED, GEO, MANUAL } from "../support.js";

const SET_UP = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"))[1];

/** Types into the buffer, and asks with the parameters that Neovim makes of its own cursor. */
const DRIVER = String.raw`
local TIMEOUT = 60000
local function ask(method, line, more)
  vim.api.nvim_buf_set_lines(0, 1, -1, false, { (line:gsub("‸", "")) })
  vim.api.nvim_win_set_cursor(0, { 2, line:find("‸") - 1 })
  local replies = vim.lsp.buf_request_sync(0, "textDocument/" .. method, vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {}), TIMEOUT)
  return select(2, next(replies)).result
end
assert(vim.wait(TIMEOUT, function() return next(vim.lsp.buf_get_clients(0)) ~= nil end))
local out = { hovers = {} }
for _, name in ipairs(vim.json.decode(vim.env.NAMES)) do
  local contents = ask("hover", '"😀😀😀😀" (‸' .. name .. " 1").contents
  table.insert(out.hovers, table.concat(vim.lsp.util.convert_input_to_markdown_lines(contents), "\n"))
end
out.signature = ask("signatureHelp", "(Geo:area 1 ‸)")
out.completion = vim.lsp.util.text_document_completion_list_to_complete_items(ask("completion", "(Geo:‸)"), "")
local definition = ask("definition", '"😀" (Geo:‸area')[1]
assert(vim.wait(TIMEOUT, function() return (vim.diagnostic.get(0)[1] or {}).col == 7 end))
out.diagnostic = vim.diagnostic.get(0)[1].message
local references = ask("references", '"😀" (Geo:‸area 1)', { context = { includeDeclaration = true } })
out.references = vim.tbl_map(function(item)
  return vim.fn.fnamemodify(item.filename, ":t") .. ":" .. item.lnum .. ":" .. item.col
end, vim.lsp.util.locations_to_items(references, "utf-16"))
local edit = ask("rename", '"😀" (Geo:‸area 1)', { newName = "surface" })
vim.lsp.util.jump_to_location(definition, "utf-16")
out.place = { vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.expand("<cword>") }
vim.lsp.util.apply_workspace_edit(edit, "utf-16")
vim.cmd("silent wall")
io.stdout:write(vim.json.encode(out))`;

testWith("nvim", MANUAL)("Neovim, set up as the docs say, is served", () => {
  const cwd = folderWith({
    "geo.lsp": GEO,
    "try.lsp": '(load "geo.lsp")\r\n',
    "init.lua": SET_UP,
    "driver.lua": DRIVER,
    "bin/nldoc": `#!/bin/sh\nexec "${process.execPath}" "${NLDOC}" "$@"`,
  });
  chmodSync(join(cwd, "bin/nldoc"), 0o755);
  const env = {
    HOME: cwd,
    XDG_CACHE_HOME: join(cwd, ".cache"),
    PATH: join(cwd, "bin") + delimiter + process.env.PATH,
    NAMES: JSON.stringify(EXPECTED.map(([name]) => name)),
  };
  const args = [
    "--headless",
    "-n",
    "-i",
    "NONE",
    "-u",
    "init.lua",
    "try.lsp",
    "-c",
    "luafile driver.lua",
    "-c",
    "qall!",
  ];
  const { stdout, stderr } = run("nvim", args, { cwd, env });
  expect(stdout, stderr).not.toBe("");
  const { hovers, signature, completion, diagnostic, place, references } = JSON.parse(stdout);
  EXPECTED.forEach(([, syntax, text], index) => {
    expect(hovers[index]).toContain(syntax);
    expect(hovers[index]).toMatch(text);
  });
  expect(signature).toMatchObject({ activeParameter: 1, signatures: [{ label: "(Geo:area num-w [num-h])" }] });
  expect(completion.map(({ word }) => word)).toEqual(["Geo:area", "Geo:around"]);
  expect(diagnostic).toContain("never closed");
  expect(place).toEqual(["geo.lsp", 12, "area"]);
  expect(references).toEqual(["geo.lsp:5:17", "geo.lsp:11:9", "geo.lsp:12:10", "try.lsp:2:13"]);
  expect(readFileSync(join(cwd, "try.lsp"), "utf8")).toBe('(load "geo.lsp")\r\n"😀" (Geo:surface 1)\r\n');
  expect(readFileSync(join(cwd, "geo.lsp"), "utf8")).toBe(GEO.replace(/(?<=[:(])area/g, "surface"));
});
