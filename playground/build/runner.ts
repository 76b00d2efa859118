// The runner: one file that serves as the page's script and as its worker's.
import pageScript from "../page/main.ts?script";
import workerScript from "../worker/main.ts?script";

/** The worker's part stands in a function, whose text the page can make a Blob of without running it. */
export const RUNNER_SCRIPT = `(() => {
function workerProgram() {\n${workerScript}}
if (typeof document === "undefined") return workerProgram();
${pageScript}})();
`;
