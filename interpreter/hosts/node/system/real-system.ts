import { decodeUtf8, encodeUtf8 } from "../../../bytes.js";
import { newlispFolder } from "./newlisp-folder.js";
import { pause } from "./pause.js";
import type { System, Terminal } from "../../system.js";
import { zoneName } from "./zone-name.js";

const OS_TYPES: Record<string, string> = {
  linux: "Linux",
  darwin: "OSX",
  win32: "Windows",
  sunos: "SunOS",
  aix: "AIX",
};

export class RealSystem implements System {
  readonly osType = OS_TYPES[process.platform] ?? "BSD";
  readonly processId = process.pid;

  constructor(private readonly terminal: Terminal) {
    process.env.NEWLISPDIR = newlispFolder();
  }

  get errorNumbers(): Record<string, number> {
    return process.getBuiltinModule("node:os").constants.errno;
  }

  environment(): ReadonlyMap<string, string> {
    return new Map(Object.entries(process.env).map(([name, value = ""]) => [encodeUtf8(name), encodeUtf8(value)]));
  }

  variable(name: string): string | undefined {
    const key = decodeUtf8(name);
    return Object.hasOwn(process.env, key) ? encodeUtf8(process.env[key]!) : undefined;
  }

  setEnvironment(name: string, value: string | undefined): void {
    if (value === undefined) Reflect.deleteProperty(process.env, decodeUtf8(name));
    else process.env[decodeUtf8(name)] = decodeUtf8(value);
  }

  now(): number {
    return Math.round((performance.timeOrigin + performance.now()) * 1000);
  }

  zoneName(daylightSaving: boolean): string {
    return zoneName(daylightSaving);
  }

  utcOffset(moment: number): number {
    return -60 * new Date(moment * 1000).getTimezoneOffset() + 0;
  }

  sleep(milliseconds: number): void {
    this.terminal.flush();
    pause(milliseconds);
  }

  randomBytes(count: number): Uint8Array {
    return crypto.getRandomValues(new Uint8Array(count));
  }
}
