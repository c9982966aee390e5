/** Channels that correlate below this are taken to be wired out of phase. */
const OPPOSED = -0.5;
/** Phase is judged on every so many samples. */
const STRIDE = 7;

/** Mixes channels to one, turning over any channel that would cancel the first. */
export class Mixer {
  /** For each channel, over the stream so far: its energy, and its product with the first. */
  readonly #energies: number[] = [];
  readonly #products: number[] = [];

  mix(channels: Float32Array[]): Float32Array {
    if (channels.length === 1) return channels[0];
    const mixed = new Float32Array(channels[0].length);
    channels.forEach((samples, channel) => {
      const gain = this.#polarity(channel, samples, channels[0]) / channels.length;
      for (let i = 0; i < mixed.length; i++) mixed[i] += gain * samples[i];
    });
    return mixed;
  }

  #polarity(channel: number, samples: Float32Array, first: Float32Array): number {
    let energy = 0;
    let product = 0;
    for (let i = 0; i < samples.length; i += STRIDE) {
      energy += samples[i] * samples[i];
      product += samples[i] * first[i];
    }
    this.#energies[channel] = (this.#energies[channel] ?? 0) + (energy || 0);
    this.#products[channel] = (this.#products[channel] ?? 0) + (product || 0);
    const scale = Math.sqrt(this.#energies[0] * this.#energies[channel]);
    return this.#products[channel] < OPPOSED * scale ? -1 : 1;
  }
}

/** Brings samples within [-1, 1] in place. Damaged floating-point files hold anything at all. */
export function limit(samples: Float32Array): Float32Array {
  for (let i = 0; i < samples.length; i++) {
    if (!(Math.abs(samples[i]) <= 1)) samples[i] = Math.sign(samples[i]) || 0;
  }
  return samples;
}
