// Bundles a script for the pages.
import { join } from "node:path";
import { buildSync } from "esbuild";
import { licencesOf } from "./licences.js";

const root = join(import.meta.dirname, "..");

/** A style sheet that the script imports arrives as text. */
export function browserBundle(entry) {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2022",
    loader: { ".css": "text" },
    // The `browser` field of package.json empties the translator, which would need `unsafe-eval`.
    logOverride: { "import-is-undefined": "silent" },
  });
  // Every site gets a copy of the libraries in it, so their licences go along.
  const licences = licencesOf(Object.keys(metafile.inputs), root);
  return (licences && `/*\n${licences}*/\n`) + inAscii(outputFiles[0].text);
}

/** esbuild escapes other characters only outside regular expressions. */
export function inAscii(script) {
  return script.replace(/[\x80-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
