import type { Emissions, TokenInventory } from '../../acoustic/types.ts';
import { PHONES } from '../../lexicon/phones.ts';

/** Sounds below this one are phone ids. A model's own tokens for filled pauses follow. */
export const FILLER_SOUND = PHONES.length;
export const SOUNDS: readonly string[] = [...PHONES, '<uh>', '<um>'];

/** Where each sound lies in a phone model's emissions; -1 where the model lacks it. */
export interface SoundClasses {
  inner: Int32Array;
  /** As a word's last sound. */
  final: Int32Array;
  /** The sound of each class; -1 for the blank. */
  soundOf: Int32Array;
  blank: number;
}

const classesOfInventory = new WeakMap<TokenInventory, SoundClasses>();

export function soundClasses(inventory: TokenInventory): SoundClasses {
  const known = classesOfInventory.get(inventory);
  if (known) return known;
  if (inventory.unit !== 'phone')
    throw new Error('Alignment needs the emissions of a phone model.');
  const { tokens, blank } = inventory;
  const inner = Int32Array.from(SOUNDS, (sound) => tokens.indexOf(sound));
  const classes = {
    inner,
    final: inner.map((id, sound) => {
      const twin = tokens.indexOf(`${SOUNDS[sound]}#`);
      return twin < 0 ? id : twin;
    }),
    soundOf: Int32Array.from(tokens, (token) => SOUNDS.indexOf(token.replace('#', ''))),
    blank,
  };
  classesOfInventory.set(inventory, classes);
  return classes;
}

const likeliestOfEmissions = new WeakMap<Emissions, Uint16Array>();

/** The free decode: the likeliest class of each frame. Other readings are scored against it. */
export function likeliestClasses(emissions: Emissions): Uint16Array {
  const known = likeliestOfEmissions.get(emissions);
  if (known) return known;
  const { frames, classes, logProbs } = emissions;
  const likeliest = new Uint16Array(frames);
  for (let frame = 0, row = 0; frame < frames; frame++, row += classes) {
    let best = 0;
    for (let id = 1; id < classes; id++) if (logProbs[row + id] > logProbs[row + best]) best = id;
    likeliest[frame] = best;
  }
  likeliestOfEmissions.set(emissions, likeliest);
  return likeliest;
}
