// The runner's part in the worker.
import type { RunnerRequest } from "../protocol.js";
import { Responder } from "./responder.js";

// eslint-disable-next-line no-restricted-globals -- this is where the machine's clock comes in
const responder = new Responder(() => performance.timeOrigin + performance.now());

self.onmessage = ({ data }: MessageEvent<RunnerRequest>) => self.postMessage(responder.reply(data));
