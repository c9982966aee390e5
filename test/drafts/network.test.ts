import { describe, expect, it } from 'vitest';
import { wordsOfPieces } from '../../core/engine/piece-draft.ts';
import { loadLexicon } from '../../core/lexicon/lexicon.ts';
import { REJECTION_METHODS } from '../../core/search/choices.ts';
import { flagDoubts } from '../../core/transcript/flagging.ts';
import { hear } from '../search/toy.ts';
import { decoderFor, textsOf, written } from './support.ts';

const decode = decoderFor();
const NAME = '{M_AA_N_T_F_IH_SH_EY}';

describe("a network's words against the phones", () => {
  it('keeps capitals, punctuation and digits, and times each word by its sound', () => {
    const tokens = decode("i'm thirty nine ~ really", "I'm 39. Really?");
    expect(textsOf(tokens)).toBe("I'm 39. Really?");
    expect(tokens.map(({ kind }) => kind)).toEqual(['word', 'word', 'word']);
    expect(tokens[1].end - tokens[1].start).toBeGreaterThan(0.5);
    expect(tokens[2].start - tokens[1].end).toBeGreaterThan(0.7);
    expect(Math.min(...tokens.map(({ confidence }) => confidence))).toBeGreaterThan(0.8);
  });

  it('gives a currency that is said last to the scale word', () => {
    const tokens = decode('seven million dollars ~ today', '$7 million today');
    expect(textsOf(tokens)).toBe('$7 million today');
    expect(tokens[1].end - tokens[1].start).toBeGreaterThan(
      1.7 * (tokens[0].end - tokens[0].start),
    );
  });

  it('restores a dropped filler with times of its own, as prose', () => {
    const tokens = decode(
      'when did it start uh it started today',
      'When did it start? It started today.',
    );
    expect(textsOf(tokens)).toBe('When did it start? Uh, it started today.');
    expect(tokens[4].kind).toBe('filler');
    expect(tokens[4].start).toBeGreaterThanOrEqual(tokens[3].end);
    expect(tokens[4].end).toBeLessThanOrEqual(tokens[5].start);
  });

  it('has no fillers where they are off, and the sentence still starts with a capital', () => {
    const tokens = decoderFor({ search: { fillerModel: 'off' } })(
      'um it hurts uh',
      'Um, it hurts, uh.',
    );
    expect(textsOf(tokens)).toBe('It hurts.');
  });

  it.each([
    [
      'since monday ~ okay ~ any fever',
      'Since Monday. Any fever?',
      'Since Monday. Okay. Any fever?',
    ],
  ])('restores a short turn that was tidied away: %s', (said, draft, text) => {
    expect(textsOf(decode(said, draft))).toBe(text);
  });

  it('keeps the repeats that were written, and adds those that were only heard if asked to', () => {
    const said = 'well ~ maybe ~ maybe it was';
    const [whole, tidied] = ['Well. Maybe, maybe it was.', 'Well. Maybe it was.'];
    expect(textsOf(decode(said, whole))).toBe(whole);
    expect(textsOf(decode(said, tidied))).toBe(tidied);
    expect(textsOf(decoderFor({ search: { repeats: 'heard' } })(said, tidied))).toBe(whole);
  });

  it('drops a loop, and keeps the copy that was said', () => {
    const tokens = decode('thank you very much', Array(4).fill('Thank you very much.').join(' '));
    expect(textsOf(tokens)).toBe('Thank you very much.');
  });

  it('gives skipped speech the words that the search heard, flagged', () => {
    const tokens = decode(
      'good morning ~ please take a seat over there ~ thank you',
      'Good morning. Thank you.',
    );
    expect(textsOf(tokens)).toBe('Good morning. please take a seat over there Thank you.');
    const flagged = flagDoubts(tokens, 0.6).filter(({ kind }) => kind === 'alt');
    expect(textsOf(flagged)).toBe('please take a seat over there');
  });

  it('marks speech without words in another language as a gap', () => {
    const { hypotheses } = written('Guten Tag.', 'de');
    hypotheses[0].words.forEach((word, at) =>
      Object.assign(word, { start: 2 * at, end: 2 * at + 0.4 }),
    );
    const skipped = [{ start: 0.5, end: 1.9 }];
    const said = 'good morning please take a seat over there today';
    const gap = { kind: 'alt', text: '[…]', start: 0.5, end: 1.9, confidence: 0 };
    expect(decode(said, { language: 'de', hypotheses, skipped })).toMatchObject([
      { text: 'Guten' },
      gap,
      { text: 'Tag.' },
    ]);
    expect(decode(said, { language: 'de', hypotheses: [], skipped })).toMatchObject([gap]);
  });

  it('doubts a word that the phones contradict, and offers what they say', () => {
    const tokens = decode('the pain is in my chest', 'The pain is in my test.:0.5');
    const alt = flagDoubts(tokens, 0.6).at(-1);
    expect(alt).toMatchObject({ kind: 'alt', text: 'test.' });
    expect(alt.alternatives[0]).toBe('chest.');
  });

  it("offers the network's own runner-up where the phones cannot tell", () => {
    const [, , , word] = decode('we saw the night', 'We saw the knight:0.55/night');
    expect(word.rivals[0].text).toBe('night');
  });

  it('does not offer a runner-up that is only the first piece of the word', () => {
    const last = decode('to the market', 'To the marker:0.4/Mar').at(-1);
    expect(last.rivals[0].text).toBe('market');
  });

  it('trusts the words beside a dropped one less, and offers it', () => {
    const whole = decode('it is really very bad', 'It is really very bad.');
    const lacking = decode('it is really very bad', 'It is very bad.');
    const least = (tokens) => Math.min(...tokens.map(({ confidence }) => confidence));
    expect(least(lacking)).toBeLessThan(least(whole));
    expect(lacking.flatMap(({ rivals = [] }) => rivals.map(({ text }) => text))).toContain(
      'really very',
    );
  });

  it('gives each rejection method a confidence of its own', () => {
    const confidences = REJECTION_METHODS.map(
      (rejection) =>
        decoderFor({ search: { rejection } })('in my chest', 'in my test:0.5')[2].confidence,
    );
    expect(new Set(confidences).size).toBe(REJECTION_METHODS.length);
  });

  it('takes times and doubts in another language from the network, and asks no English lexicon', () => {
    const draft = written('Grüß Gott:0.2/Gut', 'de');
    draft.hypotheses[0].words.forEach((word, at) =>
      Object.assign(word, { start: at / 4, end: (at + 1) / 4 }),
    );
    const [first, second] = decode('something else entirely', draft);
    expect(first).toMatchObject({ kind: 'word', text: 'Grüß', start: 0, end: 0.25 });
    expect(second).toMatchObject({ kind: 'word', rivals: [{ text: 'Gut' }] });
    expect(second.confidence).toBeLessThan(first.confidence - 0.3);
  });
});

describe('unknown words under a network that writes', () => {
  it('marks a spelling that the lexicon lacks, with its phones and class', () => {
    const tokens = decode(`we met ${NAME} today`, 'We met Montfichay:0.4 today.');
    expect(tokens[2]).toMatchObject({ kind: 'unknown', text: 'Montfichay', wordClass: 'person' });
    expect(tokens[2].phones.slice(0, 3)).toEqual(['M', 'AA', 'N']);
    expect(tokens[2].alternatives.length).toBeGreaterThan(2);
  });

  it('respells a garbled known word, and keeps the spelling as a rival', () => {
    const last = decode('he was stupefied', 'He was stupified.:0.3').at(-1);
    expect(last).toMatchObject({ kind: 'word', text: 'stupefied.' });
    expect(last.rivals[0].text).toBe('stupified.');
  });

  it('offers a listed name that is spelled nearly as the network spelled it', () => {
    const last = decode('we read {B_ER_K_S_AH_N}', 'We read Berkson:0.4').at(-1);
    expect([last.text, last.alternatives[0]]).toEqual(['Berkson', 'Bergson']);
  });

  it('does not ask about an ordinary word that is only rare', () => {
    expect(decode('pain on urination', 'Pain on urination.').at(-1).kind).toBe('word');
  });

  it('knows only the words of a vocabulary', () => {
    const vocabulary = new Set(['the', 'is', 'here']);
    const tokens = decoderFor({ vocabulary })('the hospital is here', 'The hospital is here.');
    expect(tokens.map(({ kind }) => kind)).toEqual(['word', 'unknown', 'word', 'word']);
    expect(tokens[1].text).toBe('hospital');
  });

  it('marks none where the model of unknown words is off', () => {
    const tokens = decoderFor({ search: { unknownModel: 'off' } })(
      `we met ${NAME}`,
      'We met Montfichay.',
    );
    expect(tokens[2]).toMatchObject({ kind: 'word', text: 'Montfichay.' });
  });
});

describe('a word-piece model', () => {
  const piecesAs = (frames: string) => {
    const tokens = [...new Set(frames.split(' ').filter((piece) => piece !== '_')), '<blk>'];
    const inventory = { unit: 'piece', tokens, blank: tokens.length - 1 };
    const words = wordsOfPieces(hear(frames, inventory).emissions, inventory, loadLexicon());
    return { language: 'en', hypotheses: [{ words, score: 0 }] };
  };

  it.each([
    [
      "i'm thirty nine and i take twenty milligrams",
      "▁I ' m ▁ 3 9 ▁and ▁I ▁take ▁2 0 ▁m g",
      "I'm 39 and I take 20 mg",
    ],
    ['a cafe in the u k', '▁A ▁caf <0xC3> <0xA9> ▁in ▁the ▁U . K .', 'A café in the U.K.'],
    ['to london', '▁TO ▁LON _ DON', 'to London'],
  ])('keeps its text for "%s"', (said, pieces, text) => {
    expect(textsOf(decode(said, piecesAs(pieces)))).toBe(text);
  });

  it('loses nothing after a taught word that it spells otherwise', () => {
    const added = [
      {
        word: 'montfichet',
        display: 'Montfichet',
        pronunciations: ['M AA N T F IH SH EY'.split(' ')],
        count: 1,
      },
    ];
    const draft = piecesAs('▁Then ▁Mont fi chay ▁came ▁to ▁the ▁house .');
    expect(textsOf(decoderFor({ added })(`then ${NAME} came to the house`, draft))).toBe(
      'Then Montfichet came to the house.',
    );
  });
});
