// Runs each job of jobs/ beside its peer: `npm run bench`, or `npm run bench -- interpreter manual`.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { printHeading } from "./measure.js";

const jobs = readdirSync(join(import.meta.dirname, "jobs")).map((file) => file.replace(".js", ""));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : jobs;
const unknown = wanted.find((name) => !jobs.includes(name));
if (unknown) {
  console.error(`There is no job "${unknown}". The jobs are: ${jobs.join(", ")}.`);
  process.exit(2);
}

printHeading();
for (const name of wanted) await (await import(`./jobs/${name}.js`)).run();
