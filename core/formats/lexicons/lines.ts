import { EarmarkError } from '../../errors.ts';
import { parsePhones, toIpa, type PhoneAlphabet } from '../../lexicon/ipa.ts';
import { splitWords } from '../../transcript/words.ts';
import { collectEntries, type ReadEntries, type WrittenEntry } from './entries.ts';

/** CMUdict, Kaldi and the Montreal Forced Aligner all put a word and its phones on a line. */
export type LineFormat = 'cmudict' | 'kaldi' | 'mfa';

interface Line {
  line: number;
  text: string;
  word: string;
  phones: string;
}

const COMMENT = /^(;;|#(\s|#|$)|\/\/)/;
const PROBABILITY = /^(\d+[.,]?\d*|\.\d+)(e-?\d+)?$/i;
const VARIANT_NUMBER = /(?<=.)\(\d+\)$/;
const NOT_SPEECH = /^(sil|sp|spn|nsn|lau|noise|\+\w+\+)$/i;
/** Such as "k ae t" or "k a t", which could be in either alphabet. */
const PLAIN_LETTERS = /^[a-z\s]+$/;
const SAMPLE_LINES = 200;

export function parseLexiconLines(text: string): ReadEntries & { format: LineFormat } {
  const lines = text
    .split('\n')
    .map((content, index) => ({ line: index + 1, text: content.trim() }))
    .filter((line) => line.text !== '' && !COMMENT.test(line.text))
    .map((line) => ({ ...line, ...splitLine(line.text) }));
  const alphabet = alphabetOf(lines.slice(0, SAMPLE_LINES));
  // CMUdict and Kaldi's recipes write every word in capitals, which says nothing about its spelling.
  const spoken = lines.filter(({ phones }) => !NOT_SPEECH.test(phones));
  const shouts = spoken.length > 1 && spoken.every(({ word }) => !/\p{Ll}/u.test(word));
  const read = collectEntries(lines, ({ word, phones }) => {
    if (NOT_SPEECH.test(phones)) throw new EarmarkError('this stands for silence or noise');
    const spelled = word.replace(VARIANT_NUMBER, '').replace(/(?<=.)_(?=.)/g, ' ');
    const symbols = PLAIN_LETTERS.test(phones) ? alphabet : undefined;
    return [
      {
        word: shouts ? spelled.toLowerCase() : spelled,
        phones: phones === '' ? [] : parsePhones(phones, symbols),
      },
    ];
  });
  const isCmu = lines.some((line) => VARIANT_NUMBER.test(line.word) || /^\S+ {2}/.test(line.text));
  return { ...read, format: alphabet === 'ipa' ? 'mfa' : isCmu ? 'cmudict' : 'kaldi' };
}

export function writeLexiconLines(entries: readonly WrittenEntry[], format: LineFormat): string {
  const lines = entries.flatMap(({ word, pronunciations }) =>
    pronunciations.map((phones, index) => {
      const field = splitWords(word).join('_');
      if (format === 'mfa') return `${field}\t${toIpa(phones, 'mfa').join(' ')}\n`;
      if (format === 'kaldi') return `${field} ${phones.join(' ')}\n`;
      return `${field}${index > 0 ? `(${index + 1})` : ''}  ${phones.join(' ')}\n`;
    }),
  );
  return lines.join('');
}

function splitLine(text: string): Pick<Line, 'word' | 'phones'> {
  const entry = text.replace(/\s#.*$/, '');
  const [head, ...tail] = entry.split('\t');
  const headWords = splitWords(head);
  const isPhrase = tail.length > 0 && !headWords.slice(1).some((part) => PROBABILITY.test(part));
  const [word, ...fields] = isPhrase
    ? [head.trim(), ...splitWords(tail.join(' '))]
    : splitWords(entry);
  const first = fields.findIndex((field) => !PROBABILITY.test(field));
  return { word, phones: first < 0 ? '' : fields.slice(first).join(' ') };
}

/** Most of "dh ih s" is also IPA letter by letter, so only a symbol for each phone counts as IPA. */
function alphabetOf(lines: readonly Line[]): PhoneAlphabet {
  const readable = (alphabet: PhoneAlphabet): number =>
    collectEntries(lines, ({ word, phones: text }) => {
      const phones = parsePhones(text, alphabet);
      const isSplitUp = PLAIN_LETTERS.test(text) && phones.length > splitWords(text).length;
      return isSplitUp ? [] : [{ word, phones }];
    }).entries.length;
  return readable('ipa') > readable('arpabet') ? 'ipa' : 'arpabet';
}
