// The fast Fourier transform.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import { asList } from "../../unpack.js";
import { isNumber } from "../../values.js";
import { sin } from "./elementary.js";
import { floatList, floatOrZero, tabulate } from "./vectors.js";

/** To the 15 digits that newLISP uses, which shows in the results. */
const FULL_TURN = 6.28318530717959;

interface Signal {
  real: Float64Array;
  imaginary: Float64Array;
}

export const fourier: Builtins = {
  fft: {
    syntax: ["(fft list-num)"],
    summary: "Gives the discrete Fourier transform of complex numbers, padded with zeros to a power of two.",
    run: (args, lisp) => transform(asList(args[0]), 1, lisp),
  },
  ifft: {
    syntax: ["(ifft list-num)"],
    summary: "Gives the inverse discrete Fourier transform of complex numbers.",
    run: (args, lisp) => transform(asList(args[0]), -1, lisp),
  },
};

function transform(points: List, direction: 1 | -1, lisp: Interpreter): List {
  const bits = points.length > 1 ? 32 - Math.clz32(points.length - 1) : 0;
  const size = 2 ** bits;
  lisp.spend((size * bits) >> 3);
  const signal = inBitReversedOrder(points, size);
  for (let half = 1; half < size; half *= 2) mergeHalves(signal, half, (direction * FULL_TURN) / (2 * half));
  return new List(
    tabulate(size, (index) => {
      // newLISP scales only as many points as it was given.
      const divisor = direction < 0 && index < points.length ? size : 1;
      return floatList([signal.real[index]! / divisor, signal.imaginary[index]! / divisor]);
    }),
  );
}

function inBitReversedOrder(points: List, size: number): Signal {
  const signal = { real: new Float64Array(size), imaginary: new Float64Array(size) };
  let position = 0;
  for (const point of points.items) {
    if (!(point instanceof List) && !isNumber(point)) throw new LispError("list or number expected", point);
    signal.real[position] = floatOrZero(point instanceof List ? point.at(0) : point);
    signal.imaginary[position] = point instanceof List ? floatOrZero(point.at(1)) : 0;
    let bit = size >> 1;
    for (; position & bit; bit >>= 1) position ^= bit;
    position |= bit;
  }
  return signal;
}

/** Joins each two neighbouring transforms of `half` points. The twiddle factor turns by `angle` from point to point. */
function mergeHalves({ real, imaginary }: Signal, half: number, angle: number): void {
  const halfSine = sin(angle / 2);
  const [stepReal, stepImaginary] = [-2 * halfSine * halfSine, sin(angle)];
  for (let offset = 0, cosine = 1, sine = 0; offset < half; offset++) {
    for (let low = offset; low < real.length; low += 2 * half) {
      const high = low + half;
      const turnedReal = cosine * real[high]! - sine * imaginary[high]!;
      const turnedImaginary = cosine * imaginary[high]! + sine * real[high]!;
      real[high] = real[low]! - turnedReal;
      imaginary[high] = imaginary[low]! - turnedImaginary;
      real[low]! += turnedReal;
      imaginary[low]! += turnedImaginary;
    }
    [cosine, sine] = [
      cosine * stepReal - sine * stepImaginary + cosine,
      sine * stepReal + cosine * stepImaginary + sine,
    ];
  }
}
