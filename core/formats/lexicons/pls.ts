import { EarmarkError, InputError } from '../../errors.ts';
import { parsePhones, toIpaText } from '../../lexicon/ipa.ts';
import { pronounce } from '../../lexicon/pronounce.ts';
import type { Pronunciation } from '../../lexicon/types.ts';
import { WORD_CLASSES } from '../../transcript/types.ts';
import { splitWords } from '../../transcript/words.ts';
import { element, escapeMarkup, indented, XML_DECLARATION } from '../markup.ts';
import { oneLine } from '../write/exported.ts';
import { childrenNamed, parseXml, textIn, type XmlElement } from '../xml.ts';
import { collectEntries, type ReadEntries, type ReadEntry, type WrittenEntry } from './entries.ts';

const LEXICON = {
  version: '1.0',
  xmlns: 'http://www.w3.org/2005/01/pronunciation-lexicon',
  'xmlns:earmark': 'urn:earmark:word-class',
  alphabet: 'ipa',
  'xml:lang': 'en',
};

/** The W3C's Pronunciation Lexicon Specification. */
export function parsePls(text: string, file: string): ReadEntries {
  const root = parseXml(text, file);
  if (root.name !== 'lexicon') {
    throw new InputError(file, 'this XML is not a PLS lexicon', root.line);
  }
  const lexemes = childrenNamed(root, 'lexeme').map((lexeme) => ({
    lexeme,
    line: lexeme.line,
    text: oneLine(textIn(lexeme)),
  }));
  return collectEntries(lexemes, ({ lexeme }) => entriesOf(lexeme, root.attributes.alphabet));
}

export function writePls(entries: readonly WrittenEntry[]): string {
  const lexemes = entries.map(({ word, pronunciations, wordClass }) => {
    const children = [
      element('grapheme', {}, escapeMarkup(oneLine(word))),
      ...pronunciations.map((phones) => element('phoneme', {}, toIpaText(phones))),
    ];
    const role = wordClass && wordClass !== 'other' ? `earmark:${wordClass}` : undefined;
    return element('lexeme', { role }, indented(children));
  });
  return `${XML_DECLARATION}\n${element('lexicon', LEXICON, indented(lexemes))}\n`;
}

function entriesOf(lexeme: XmlElement, alphabet = 'ipa'): Omit<ReadEntry, 'line'>[] {
  const words = childrenNamed(lexeme, 'grapheme').map(textIn);
  if (words.length === 0) throw new EarmarkError('the lexeme has no grapheme');
  const isPreferred = (phoneme: XmlElement): number => Number(phoneme.attributes.prefer === 'true');
  const spelledOut = childrenNamed(lexeme, 'phoneme')
    .sort((a, b) => isPreferred(b) - isPreferred(a))
    .map((phoneme) => ({
      phones: phonesOf(textIn(phoneme), phoneme.attributes.alphabet ?? alphabet),
    }));
  const aliases = childrenNamed(lexeme, 'alias')
    .map((alias) => oneLine(textIn(alias)))
    .map((alias) => ({ phones: phonesOfAlias(alias), note: `Said as "${alias}"` }));
  const readings =
    spelledOut.length + aliases.length > 0 ? [...spelledOut, ...aliases] : [{ phones: [] }];
  const wordClass = WORD_CLASSES.find((name) => lexeme.attributes.role === `earmark:${name}`);
  return words.flatMap((word) =>
    readings.map((reading) => ({ word, ...reading, ...(wordClass && { wordClass }) })),
  );
}

function phonesOf(text: string, alphabet: string): Pronunciation {
  if (/^ipa$/i.test(alphabet)) return parsePhones(text.trim(), 'ipa');
  if (/arpa|cmu/i.test(alphabet)) return parsePhones(text, 'arpabet');
  throw new EarmarkError(`the alphabet "${alphabet}" is not read; use IPA`);
}

function phonesOfAlias(alias: string): Pronunciation {
  const phones = splitWords(alias).flatMap((word) => pronounce(word, 1)[0]?.phones ?? []);
  return parsePhones(phones.join(' '), 'arpabet');
}
