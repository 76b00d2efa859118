// Picks the HTTP requests out of a session's commands. A request is the last thing on its connection.
import { Exit } from "../../interpreter/errors.js";
import { END_OF_INPUT_STATUS, type Connection, type Service } from "../session.js";
import type { Startup } from "../flags.js";
import { isHttpRequest, MAX_HEAD_SIZE } from "./request.js";
import type { Site } from "./site.js";

export class WebService implements Service {
  private hasRead = false;

  /** With a `mode`, nothing is evaluated. `starting` is told of each command before it is carried out. */
  constructor(
    private readonly site: Site,
    private readonly connection: Connection,
    private readonly mode: Startup["http"],
    private readonly starting: (isHttp: boolean) => void = () => {},
  ) {}

  readLine(): string {
    const { input } = this.connection;
    if (!this.mode) return input.readLine();
    const line = this.hasRead ? "" : input.readThrough("\n", MAX_HEAD_SIZE);
    this.hasRead = true;
    return line;
  }

  divert(command: string): void {
    const isHttp = this.mode !== undefined || isHttpRequest(command);
    this.starting(isHttp);
    if (!isHttp) return;
    this.site.answer(command, this.connection, this.mode !== "safe");
    throw new Exit(END_OF_INPUT_STATUS);
  }
}
