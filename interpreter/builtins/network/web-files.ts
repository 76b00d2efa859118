// Files on a web server, for the built-ins that take a whole file.
import { LispError } from "../../errors.js";
import { NetFailure } from "../../hosts/network.js";
import type { Interpreter } from "../../interpreter.js";
import type { Value } from "../../values.js";
import type { Location } from "../io/locations.js";
import { isError, putRequest, textOf, Transfer } from "./http/client.js";
import type { OutgoingRequest } from "./http/request.js";
import { Net, orNil } from "./state.js";

/** As in newLISP, reading and deleting give a server's complaint as a text that starts with ERR:. */
export function webFile(lisp: Interpreter, url: string, options: readonly Value[]): Location {
  const store = (request: OutgoingRequest): Value => {
    const response = orNil(new Transfer(lisp, options).response(request));
    if (!response || !isError(response)) return response && response.body;
    lisp.extension(Net).failure = new NetFailure("HTTP transfer failed");
    return null;
  };
  return {
    read: () => orNil(new Transfer(lisp, options).value({ method: "GET", url })),
    source() {
      const response = new Transfer(lisp, []).response({ method: "GET", url });
      if (response instanceof NetFailure || isError(response)) {
        throw new LispError("problem accessing file", textOf(response));
      }
      return response.body;
    },
    write: (content) => store(putRequest(url, content)),
    append: (content) => store({ ...putRequest(url, content), appends: true }),
    delete: () => orNil(new Transfer(lisp, options).value({ method: "DELETE", url })),
  };
}
