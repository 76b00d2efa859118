// Exponentials, logarithms and trigonometry.
import type { Builtins, FunctionDeclaration } from "../../builtin.js";
import { asFloat } from "../../unpack.js";
import { Float } from "../../values.js";
import { cos, exp, log, sin } from "./elementary.js";

export const transcendental: Builtins = {
  exp: unary("(exp num)", "Raises e to a power.", exp),
  log: {
    syntax: ["(log num)", "(log num num-base)"],
    summary: "Gives the natural logarithm, or the one to another base.",
    run(args) {
      const natural = log(asFloat(args[0]));
      return new Float(args.length > 1 ? natural / log(asFloat(args[1])) : natural);
    },
  },
  sin: unary("(sin num-radians)", "Gives the sine of an angle.", sin),
  cos: unary("(cos num-radians)", "Gives the cosine of an angle.", cos),
  tan: unary("(tan num-radians)", "Gives the tangent of an angle.", Math.tan),
  asin: unary("(asin num)", "Gives the angle that has this sine.", Math.asin),
  acos: unary("(acos num)", "Gives the angle that has this cosine.", Math.acos),
  atan: unary("(atan num)", "Gives the angle that has this tangent.", Math.atan),
  atan2: {
    syntax: ["(atan2 num-Y num-X)"],
    summary: "Gives the angle of a point, from -pi to pi.",
    run: (args) => new Float(Math.atan2(asFloat(args[0]), asFloat(args[1]))),
  },
  sinh: unary("(sinh num-radians)", "Gives the hyperbolic sine.", Math.sinh),
  cosh: unary("(cosh num-radians)", "Gives the hyperbolic cosine.", Math.cosh),
  tanh: unary("(tanh num-radians)", "Gives the hyperbolic tangent.", Math.tanh),
  asinh: unary("(asinh num)", "Inverts the hyperbolic sine.", Math.asinh),
  acosh: unary("(acosh num)", "Inverts the hyperbolic cosine.", Math.acosh),
  atanh: unary("(atanh num)", "Inverts the hyperbolic tangent.", Math.atanh),
};

export function unary(syntax: string, summary: string, compute: (x: number) => number): FunctionDeclaration {
  return { syntax: [syntax], summary, run: (args) => new Float(compute(asFloat(args[0]))) };
}
