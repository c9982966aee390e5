import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { embeddedModelFolder } from '../../core/acoustic/model.ts';
import { parseTokenLines } from '../../core/acoustic/folder/inventory.ts';
import type { Emissions } from '../../core/ctc/emissions.ts';
import { soundClasses } from '../../core/ctc/sound-classes.ts';
import { PhoneTrellis } from '../../core/engine/whisper/phone-trellis.ts';
import type { Decoding } from '../../core/whisper/decoding.ts';
import type { WhisperFolder } from '../../core/whisper/folder/model-folder.ts';
import { Tokenizer } from '../../core/whisper/tokenizer.ts';
import { tinyTokens } from './tiny-model.ts';

const TOKENS = tinyTokens();
export const tokenizer = new Tokenizer(TOKENS, 'vocabulary.txt');
export const model = {
  tokenizer,
  suppressed: [],
  shape: { positions: 200, vocabulary: TOKENS.length },
} as unknown as WhisperFolder;

const tokensFile = join(embeddedModelFolder(), 'tokens.txt');
const phoneTokens = parseTokenLines(readFileSync(tokensFile, 'utf8'), tokensFile);
export const inventory = {
  unit: 'phone',
  tokens: phoneTokens,
  blank: phoneTokens.length - 1,
} as const;
export const classes = soundClasses(inventory);

/** Clear phones, each one frame long and followed by a blank one; "_" is a frame of silence. */
export function emitting(phones: string): Emissions {
  const ids = phones
    .split(' ')
    .flatMap((phone) => [
      phone === '_' ? classes.blank : phoneTokens.indexOf(phone),
      classes.blank,
    ]);
  const logProbs = new Float32Array(ids.length * phoneTokens.length).fill(-12);
  for (const [frame, id] of ids.entries()) logProbs[frame * phoneTokens.length + id] = 0;
  return { frames: ids.length, classes: phoneTokens.length, frameSeconds: 0.04, logProbs };
}

export function hearing(phones: string): PhoneTrellis {
  return new PhoneTrellis(emitting(phones), classes);
}

export interface Script {
  /** The texts that the decoder believes in, with their probabilities. Other tokens cost 12 nats. */
  texts: Record<string, number> | ((opening: number[]) => Record<string, number>);
  /** What it expects first: the languages, and `nospeech`. */
  impression?: Record<string, number>;
  /** The seconds at which it listens for each token in turn. By default, five tokens a second. */
  listensAt?: number[];
}

/** A stand-in for the network. It writes no timestamps but the first and the last that are due. */
export function scripted({
  texts,
  impression = { en: 1 },
  listensAt,
}: Script): Decoding & { rows: number[] } {
  const rows: number[] = [];
  const predict = (all: number[], opening: number[]): Float32Array => {
    const shares = new Float32Array(TOKENS.length);
    if (all.length === 1) {
      for (const [name, share] of Object.entries(impression))
        shares[TOKENS.indexOf(`<|${name}|>`)] = share;
    }
    const isTimed = opening.at(-1) !== tokenizer.noTimestamps;
    const written = all.slice(opening.length);
    for (const [text, share] of all.length === 1
      ? []
      : Object.entries(typeof texts === 'function' ? texts(opening) : texts)) {
      const [first, last] = isTimed
        ? [[tokenizer.firstTimestamp], [tokenizer.firstTimestamp + 50]]
        : [[], []];
      const tokens = [...first, ...tokenizer.encode(text && ` ${text}`), ...last, tokenizer.end];
      if (written.every((token, at) => token === tokens[at]))
        shares[tokens[written.length]] += share;
    }
    const total = shares.reduce((sum, share) => sum + share);
    if (total === 0) shares[tokenizer.end] = 1;
    return shares.map((share, token) =>
      share > 0
        ? Math.log(share / (total || 1))
        : token > tokenizer.end
          ? -30
          : token === tokenizer.end
            ? -11
            : -12,
    );
  };
  return {
    rows,
    async read(continuations) {
      rows.push(continuations.length);
      return continuations.map(({ after, tokens }) => {
        const context = {
          all: [...(after?.all ?? []), ...tokens],
          opening: after?.opening ?? tokens,
        };
        const attention = new Float32Array(1500).fill(1e-5);
        const written = context.all.slice(context.opening.length);
        const seconds = listensAt?.[written.filter((token) => token < tokenizer.end).length];
        const place = seconds === undefined ? 10 * written.length : Math.round(50 * seconds);
        return {
          context,
          logits: predict(context.all, context.opening),
          attention: attention.fill(0.1, place, place + 10),
        };
      });
    },
  };
}
