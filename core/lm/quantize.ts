/** Value `i` is about `codebook[codes[i]]`. */
export interface Quantized {
  codebook: Float32Array;
  codes: Uint8Array;
}

const CODES = 256;
const BINS = 1 << 14;

/** Codes are spaced by the cube root of the values' density, which minimizes the squared error. */
export function quantize(values: Float32Array): Quantized {
  let lowest = Infinity;
  let highest = -Infinity;
  for (const value of values) {
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
  }
  const scale = (BINS - 1) / (highest - lowest || 1);
  const binOf = (value: number): number => Math.round((value - lowest) * scale);
  const histogram = new Float64Array(BINS);
  for (const value of values) histogram[binOf(value)]++;

  const shares = histogram.map(Math.cbrt);
  const total = shares.reduce((sum, share) => sum + share, 0);
  const codeOfBin = new Uint8Array(BINS);
  let passed = 0;
  for (let bin = 0; bin < BINS; bin++) {
    codeOfBin[bin] = Math.min(CODES - 1, (CODES * (passed + shares[bin] / 2)) / total);
    passed += shares[bin];
  }

  const codes = new Uint8Array(values.length);
  const sums = new Float64Array(CODES);
  const counts = new Float64Array(CODES);
  for (let index = 0; index < values.length; index++) {
    const code = codeOfBin[binOf(values[index])];
    codes[index] = code;
    sums[code] += values[index];
    counts[code]++;
  }
  return { codebook: Float32Array.from(sums, (sum, code) => sum / (counts[code] || 1)), codes };
}
