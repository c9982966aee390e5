const MOMENTUM = 0.9;
const MEMORY = 0.99;
const EPSILON = 1e-8;

/** Adam (Kingma and Ba, 2015) for one array of weights, which it changes in place. */
export class Adam {
  readonly #weights: Float32Array;
  readonly #means: Float32Array;
  readonly #squares: Float32Array;
  #steps = 0;

  constructor(weights: Float32Array) {
    this.#weights = weights;
    this.#means = new Float32Array(weights.length);
    this.#squares = new Float32Array(weights.length);
  }

  step(gradient: Float32Array, rate: number): void {
    const weights = this.#weights;
    const means = this.#means;
    const squares = this.#squares;
    this.#steps++;
    const size = (rate * Math.sqrt(1 - MEMORY ** this.#steps)) / (1 - MOMENTUM ** this.#steps);
    for (let index = 0; index < weights.length; index++) {
      const slope = gradient[index];
      means[index] = MOMENTUM * means[index] + (1 - MOMENTUM) * slope;
      squares[index] = MEMORY * squares[index] + (1 - MEMORY) * slope * slope;
      weights[index] -= (size * means[index]) / (Math.sqrt(squares[index]) + EPSILON);
    }
  }
}
