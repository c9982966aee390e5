import type { Graph } from '../../models/onnx/graph.ts';
import type { WhisperFolder } from '../folder/model-folder.ts';
import { ENCODER_FRAMES } from '../types.ts';
import { Layers } from './layers.ts';
import { attendToMemory } from './memory.ts';
import { byteProduct, rotated, rowScaled } from './quantized.ts';

const PLAIN = rowScaled(byteProduct);
const AFTER_NORM = rotated(PLAIN);

/**
 * One step of the decoder for any tree of new tokens: a prompt, or the next token of every beam.
 *
 * - `embeddings` and `positions`: one for each new token. The table of embeddings stays on disk,
 *   since it would be half of the graph.
 * - `keys<layer>`, `values<layer>`: a pool of earlier tokens that all beams share.
 * - `mask`: for each new token, 0 at the pool's slots and then the new tokens that it may see.
 * - `rows`: the new tokens for which `logits` and `attention` (over the frames) are wanted.
 * - `fresh`: the new tokens' keys and values, layer after layer, for the caller to put in the pool.
 */
export function buildDecoder(graph: Graph, folder: WhisperFolder): void {
  new DecoderBuilder(graph, folder).build();
}

class DecoderBuilder {
  readonly #graph: Graph;
  readonly #folder: WhisperFolder;
  readonly #layers: Layers;
  readonly #depth: number;
  readonly #fresh: string[] = [];
  readonly #alignments: string[] = [];

  constructor(graph: Graph, folder: WhisperFolder) {
    this.#graph = graph;
    this.#folder = folder;
    this.#layers = new Layers(graph, folder.weights);
    this.#depth = folder.shape.width / folder.shape.heads;
  }

  build(): void {
    const [graph, layers] = [this.#graph, this.#layers];
    const { weights, shape } = this.#folder;
    const embeddings = graph.input('embeddings', ['new', shape.width]);
    const positions = graph.input('positions', ['new'], 'int64');
    const rows = graph.input('rows', ['rows'], 'int64');
    const mask = graph.input('mask', ['new', 'seen']);
    const split = graph.input('slotsAndNew', [2], 'int64');
    const places = layers.constant('decoder/position_encodings/encodings');
    let x = graph.op('Add', [embeddings, graph.op('Gather', [places, positions])]);
    for (let index = 0; index < shape.decoderLayers; index++) {
      x = graph.op('Add', [x, this.#selfAttention(x, index, mask, split)]);
      x = graph.op('Add', [x, this.#crossAttention(x, index, rows)]);
      x = layers.feedForward(x, `decoder/layer_${index}`, AFTER_NORM, PLAIN);
    }
    const last = layers.norm(graph.op('Gather', [x, rows]), 'decoder');
    const logits = AFTER_NORM(graph, last, weights.read('decoder/projection/weight'), '');
    graph.output('logits', logits, ['rows', shape.vocabulary]);
    const fresh = graph.op('Concat', this.#fresh, { axis: 1 });
    graph.output('fresh', fresh, ['new', 2 * shape.decoderLayers * shape.width]);
    const heads = graph.op('Concat', this.#alignments, { axis: 0 });
    const attention = graph.op('ReduceMean', [heads], { axes: [0], keepdims: 0 });
    graph.output('attention', attention, ['rows', ENCODER_FRAMES]);
  }

  #byHead(x: string, perm = [1, 0, 2]): string {
    const graph = this.#graph;
    const split = graph.op('Reshape', [
      x,
      graph.integers(-1, this.#folder.shape.heads, this.#depth),
    ]);
    return graph.op('Transpose', [split], { perm });
  }

  #queries(x: string): string {
    return this.#byHead(this.#graph.op('Mul', [x, this.#graph.scalar(this.#depth ** -0.5)]));
  }

  #joinHeads(x: string): string {
    const graph = this.#graph;
    const byToken = graph.op('Transpose', [x], { perm: [1, 0, 2] });
    return graph.op('Reshape', [byToken, graph.integers(-1, this.#folder.shape.width)]);
  }

  #selfAttention(x: string, index: number, mask: string, split: string): string {
    const [graph, layers, { heads }] = [this.#graph, this.#layers, this.#folder.shape];
    const name = `decoder/layer_${index}/self_attention`;
    const projected = layers.linear(layers.norm(x, name), `${name}/linear_0`, AFTER_NORM);
    const [asked, keys, values] = graph.ops(3, 'Split', [projected], { axis: -1 });
    this.#fresh.push(keys, values);
    const queries = this.#queries(asked);
    const scores = [
      graph.op('MatMul', [queries, graph.input(`keys${index}`, [heads, this.#depth, 'slots'])]),
      graph.op('MatMul', [queries, this.#byHead(keys, [1, 2, 0])]),
    ];
    const masked = graph.op('Add', [graph.op('Concat', scores, { axis: -1 }), mask]);
    const [old, recent] = graph.ops(2, 'Split', [graph.op('Softmax', [masked]), split], {
      axis: -1,
    });
    const mixed = graph.op('Add', [
      graph.op('MatMul', [old, graph.input(`values${index}`, [heads, 'slots', this.#depth])]),
      graph.op('MatMul', [recent, this.#byHead(values)]),
    ]);
    return layers.linear(this.#joinHeads(mixed), `${name}/linear_1`, PLAIN);
  }

  #crossAttention(x: string, index: number, rows: string): string {
    const [graph, layers] = [this.#graph, this.#layers];
    const name = `decoder/layer_${index}/attention`;
    const asked = layers.linear(layers.norm(x, name), `${name}/linear_0`, AFTER_NORM);
    const { shares, mixed } = attendToMemory(
      graph,
      this.#folder.shape,
      index,
      this.#queries(asked),
    );
    const aligning = this.#folder.alignmentHeads.filter(([layer]) => layer === index);
    if (aligning.length > 0) {
      const wanted = graph.op('Gather', [shares, rows], { axis: 1 });
      this.#alignments.push(
        graph.op('Gather', [wanted, graph.integers(...aligning.map(([, head]) => head))]),
      );
    }
    return layers.linear(this.#joinHeads(mixed), `${name}/linear_2`, PLAIN);
  }
}
