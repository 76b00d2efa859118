// Errors, defaults, and the names of hosts and services.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import { NET_ERRORS, type NetFailure } from "../../hosts/network.js";
import { List } from "../../sequences.js";
import { asCount, asString, required } from "../../unpack.js";
import { isNumber, isTrue } from "../../values.js";
import { Net, networked } from "./state.js";

const NUMERIC_ADDRESS = /^[\d.]+$|:/;

export const settings: Builtins = {
  "net-error": {
    syntax: ["(net-error)", "(net-error int-error)"],
    summary: "Gives the number and text of the last network error, or the text that belongs to a number.",
    run([wanted], lisp) {
      if (wanted !== undefined) return new List([asCount(wanted), NET_ERRORS[asCount(wanted)] ?? "Unknown error"]);
      const { failure } = lisp.extension(Net);
      return failure ? describeFailure(failure) : null;
    },
  },
  "net-ipv": {
    syntax: ["(net-ipv int-version)", "(net-ipv)"],
    summary: "Sets or gives the IP version of new sockets: 4 or 6.",
    run([wanted], lisp) {
      const net = lisp.extension(Net);
      if (wanted === undefined) return net.version;
      const version = asCount(wanted);
      if (version !== 4 && version !== 6) throw new LispError("invalid parameter");
      net.chosenInterface = undefined;
      return (net.version = version);
    },
  },
  "net-interface": {
    syntax: ["(net-interface str-ip-addr)", "(net-interface)"],
    summary: "Sets or gives the address that sockets listen on when they name none.",
    run: networked(([host], net) => {
      if (host !== undefined) net.chosenInterface = net.endpoint(asString(host), 0).address;
      return net.interface;
    }),
  },
  "net-lookup": {
    syntax: ["(net-lookup str-ip-number)", "(net-lookup str-hostname [bool])"],
    summary: "Gives the address of a host's name, or the name of an address. True takes any text as a name.",
    run: networked(([host, byName], net) => {
      const text = asString(host);
      const endpoint = net.endpoint(text, 0);
      return NUMERIC_ADDRESS.test(text) && !isTrue(byName) ? net.names.nameOf(endpoint) : endpoint.address;
    }),
  },
  "net-service": {
    syntax: ["(net-service str-service str-protocol)", "(net-service int-port str-protocol)"],
    summary: "Gives the port of a service, or the service of a port.",
    run: networked(([service, protocol], net) => {
      if (isNumber(service)) return net.names.serviceAt(asCount(service), asString(protocol));
      if (typeof service === "string") return net.names.portOf(service, asString(protocol));
      throw new LispError("number or string expected", required(service));
    }),
  },
};

export function describeFailure({ number, text }: NetFailure): List {
  return new List([number, text]);
}
