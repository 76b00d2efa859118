// Sites of 20 and of 1,000 modules, beside newlispdoc.
import { library } from "../corpus.js";
import { NLDOC, printRow, race } from "../measure.js";

export function run() {
  for (const [copies, runs] of [
    [1, 7],
    [50, 3],
  ]) {
    const { folder, files } = library(copies);
    const build = [...NLDOC, "build", folder, "-o", "site"];
    const size = `${files.length.toLocaleString("en")} modules`;
    const [ours, theirs] = race([build, ["newlispdoc", "-s", ...files]], { runs });
    printRow(`${size}, cold, with source pages`, ours, "`newlispdoc -s`", theirs);
    const [bare, plain] = race(
      [
        [...build, "--no-source-pages"],
        ["newlispdoc", ...files],
      ],
      { runs },
    );
    printRow(`${size}, cold, without`, bare, "`newlispdoc`", plain);
  }
}
