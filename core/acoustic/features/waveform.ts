/** The mean, and the sum of squared distances from it. */
export function moments(values: Float32Array): { mean: number; squares: number } {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index];
  const mean = sum / values.length;
  let squares = 0;
  for (let index = 0; index < values.length; index++) squares += (values[index] - mean) ** 2;
  return { mean, squares };
}

/** A copy with mean 0 and variance 1, as wav2vec2 models want it. */
export function normalizeWaveform(samples: Float32Array, epsilon: number): Float32Array {
  const { mean, squares } = moments(samples);
  const scale = 1 / Math.sqrt(squares / samples.length + epsilon);
  return samples.map((sample) => (sample - mean) * scale);
}
