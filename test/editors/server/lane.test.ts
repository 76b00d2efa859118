import { Worker } from "node:worker_threads";
import { expect, onTestFinished, test } from "vitest";
import { Lane } from "../../../editors/server/lane.js";

const ECHO = `const { parentPort } = require("node:worker_threads");
parentPort.on("message", ({ file }) => {
  if (file === "fatal") throw new Error("out of memory");
  parentPort.postMessage(JSON.stringify(file));
});`;

test("urgent jobs go first, needless ones are dropped, and a thread that ends is replaced", async () => {
  const [workers, results, complaints] = [[], [], []];
  onTestFinished(() => Promise.all(workers.map((worker) => worker.terminate())));
  const start = () => workers[workers.push(new Worker(ECHO, { eval: true })) - 1];
  const lane = new Lane(
    start,
    () => results.push("idle"),
    (message) => complaints.push(message),
  );
  const add = (file, options?) =>
    lane.add({ job: () => file && { file }, done: (result) => results.push(result) }, options);
  for (const file of ["first", undefined, "fatal", "last"]) add(file);
  add("urgent", { isUrgent: true });
  await lane.idle();
  expect(results).toEqual(["urgent", "first", undefined, "last", "idle"]);
  expect(complaints).toEqual(["fatal: nldoc failed on this: out of memory"]);
});
