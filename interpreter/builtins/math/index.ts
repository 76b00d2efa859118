// Floats, statistics, matrices and dates.
import type { Builtins } from "../../builtin.js";
import { bayes } from "./bayes.js";
import { bits } from "./bits.js";
import { dates } from "./dates.js";
import { distributions } from "./distributions.js";
import { finance } from "./finance.js";
import { floats } from "./floats.js";
import { fourier } from "./fourier.js";
import { kMeans } from "./k-means.js";
import { matrices } from "./matrices.js";
import { random } from "./random.js";
import { statistics } from "./statistics.js";
import { transcendental } from "./transcendental.js";
import { wholeNumbers } from "./whole-numbers.js";

export const math: Builtins = {
  ...floats,
  ...wholeNumbers,
  ...bits,
  ...transcendental,
  ...random,
  ...distributions,
  ...statistics,
  ...bayes,
  ...kMeans,
  ...matrices,
  ...fourier,
  ...finance,
  ...dates,
};
