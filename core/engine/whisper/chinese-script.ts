import iconv from 'iconv-lite';
import type { Scorer } from '../../whisper/scorer.ts';
import type { Tokenizer } from '../../whisper/tokenizer.ts';

export type ChineseScript = 'simplified' | 'traditional';

/** Each set of characters is that of an old encoding: the ranges of their first and second bytes. */
const REPERTOIRES = {
  simplified: { encoding: 'gb2312', first: [0xb0, 0xf7], second: [0xa1, 0xfe] },
  traditional: { encoding: 'big5', first: [0xa4, 0xf9], second: [0x40, 0xfe] },
};
/** In nats. A name that exists in one form only can still be written. */
const STRAY_COST = 4;
const MOST_BYTES = 4;

const strays = new Map<ChineseScript, ReadonlySet<string>>();

/** The speech cannot tell which its readers want, so the computer's language does. */
export function chineseScript(): ChineseScript {
  const { script } = new Intl.Locale(Intl.DateTimeFormat().resolvedOptions().locale).maximize();
  return script === 'Hant' ? 'traditional' : 'simplified';
}

function charactersOf(script: ChineseScript): Set<string> {
  const { encoding, first, second } = REPERTOIRES[script];
  const bytes: number[] = [];
  for (let lead = first[0]; lead <= first[1]; lead++)
    for (let trail = second[0]; trail <= second[1]; trail++) bytes.push(lead, trail, 0x20);
  return new Set(iconv.decode(Buffer.from(bytes), encoding).match(/\p{sc=Han}/gu));
}

function straysIn(script: ChineseScript): ReadonlySet<string> {
  if (!strays.has(script)) {
    const own = charactersOf(script);
    const other = charactersOf(script === 'simplified' ? 'traditional' : 'simplified');
    strays.set(script, new Set([...other].filter((character) => !own.has(character))));
  }
  return strays.get(script)!;
}

/** Keeps Whisper to one set of Chinese characters. Left alone, it changes with the speaker. */
export class ScriptScorer implements Scorer {
  readonly score: number;
  readonly #tokenizer: Tokenizer;
  readonly #script: ChineseScript;
  /** The tokens of a character that is not yet whole. */
  readonly #open: readonly number[];

  constructor(tokenizer: Tokenizer, script: ChineseScript, score = 0, open: number[] = []) {
    this.#tokenizer = tokenizer;
    this.#script = script;
    this.score = score;
    this.#open = open;
  }

  after(token: number): ScriptScorer {
    const tokens = [...this.#open, token];
    const text = this.#tokenizer.decode(tokens);
    if (text.endsWith('\ufffd') && tokens.length < MOST_BYTES)
      return new ScriptScorer(this.#tokenizer, this.#script, this.score, tokens);
    const unwanted = straysIn(this.#script);
    const count = [...text].filter((character) => unwanted.has(character)).length;
    return new ScriptScorer(this.#tokenizer, this.#script, this.score - STRAY_COST * count);
  }

  finalScore(): number {
    return this.score;
  }
}
