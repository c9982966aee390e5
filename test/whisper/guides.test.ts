import { describe, expect, test } from 'vitest';
import { type Knowledge, makeKnowledge } from '../../core/engine/knowledge.ts';
import { Guides } from '../../core/engine/whisper/guides.ts';
import { Reranker } from '../../core/engine/whisper/reranker.ts';
import { type WindowContext, WindowWriter } from '../../core/engine/whisper/window-writer.ts';
import { pronounce } from '../../core/lexicon/pronounce.ts';
import { saveWordModel, trainWordModel } from '../../core/lm/word-model.ts';
import { joinWords } from '../../core/transcript/spacing.ts';
import {
  emitting,
  hearing,
  inventory,
  classes,
  model,
  type Script,
  scripted,
  tokenizer,
} from './scripted.ts';

const THE_CAT = 'DH AH K AE T';
const SAT_ON_A_MAT = 'S AE T AA N AH M AE T';
const SENTENCE = `${THE_CAT} ${SAT_ON_A_MAT}`;

async function write(
  phones: string,
  script: Script,
  known: Partial<Knowledge> = {},
  choice: WindowContext = {},
) {
  const guides = new Guides(tokenizer, classes, makeKnowledge(known));
  const decoding = scripted(script);
  const { draft, leadOut } = await new WindowWriter(model, decoding, hearing(phones), guides).write(
    choice,
  );
  return {
    draft,
    leadOut,
    text: joinWords(draft.hypotheses[0]?.words ?? []),
    steps: decoding.rows.length,
  };
}

const phonesOf = (said: string) =>
  said
    .split(' ')
    .flatMap((word) => pronounce(word, 1)[0].phones)
    .join(' ');

function projectOf(sentence: string): Partial<Knowledge> {
  const text = Array.from({ length: 20 }, () => sentence.split(' '));
  return { projectModel: { model: saveWordModel(trainWordModel(text)), weight: 0.5 } };
}

describe('the phones', () => {
  test('decide between words that Whisper finds about as likely', async () => {
    const texts = { 'the cap sat on a mat': 0.55, 'the cat sat on a mat': 0.45 };
    const { text, draft } = await write(SENTENCE, { texts });
    expect(text).toBe('the cat sat on a mat');
    expect(draft.hypotheses[0].words[1]).toEqual({
      text: 'cat',
      probability: expect.closeTo(0.45, 2),
      rivals: [{ text: 'cap', probability: expect.closeTo(0.55, 2) }],
    });
  });

  test('keep Whisper from stopping early, and from going on', async () => {
    expect(
      (await write(SENTENCE, { texts: { 'the cat': 0.7, 'the cat sat on a mat': 0.3 } })).text,
    ).toBe('the cat sat on a mat');
    expect(
      (
        await write(`${THE_CAT} _ _ _ _ _ _ _ _ _ _`, {
          texts: { 'the cat': 0.1, 'the cat sat on a mat': 0.9 },
        })
      ).text,
    ).toBe('the cat');
  });

  test('hear a number as it is said', async () => {
    const phones = 'DH AH F AY V K AE T';
    expect((await write(phones, { texts: { 'the 9 cat': 0.55, 'the 5 cat': 0.45 } })).text).toBe(
      'the 5 cat',
    );
  });

  test.each([
    ['$701 million', '701 million dollars', 'seven hundred one million dollars'],
    ['$5 to $6 billion', '5 to 6 billion dollars', 'five to six billion dollars'],
    ['$0.22 a cat', '22 cents a cat', 'twenty two cents a cat'],
  ])('hear %s with its currency said last', async (written, spelled, said) => {
    const texts = { [written]: 0.7, [spelled]: 0.3 };
    expect((await write(phonesOf(said), { texts })).text).toBe(written);
  });

  test('hold each part of a hyphenated word to the sound as it comes', async () => {
    const twice = 'the cat sat on a mat the cat sat on a';
    const endings = ['mat', 'cap', 'no'].map((word) => [`${twice} ${word}`, 0.1]);
    const texts = { 'the cat-u-o-u-e-o-u-i-o-e-u': 0.7, ...Object.fromEntries(endings) };
    expect((await write(`${SENTENCE} ${SENTENCE}`, { texts })).text).toBe(`${twice} mat`);
  });

  test('leave a window without any empty, and spare its decoding', async () => {
    expect(await write('_ _ _ _ _ _', { texts: { 'well no': 1 } })).toMatchObject({
      draft: { hypotheses: [] },
      steps: 1,
    });
  });

  test('of a murmur get no words, unless Whisper hears speech in it too', async () => {
    const texts = Object.fromEntries(
      'the cat cap sat on a mat no'.split(' ').map((word) => [word, 1 / 8]),
    );
    const murmur = (nospeech: number) =>
      write('AH _ _ _', { texts, impression: { en: 1 - nospeech, nospeech } });
    expect([(await murmur(0.5)).text, (await murmur(0.1)).text]).toEqual(['', 'a']);
  });

  test('have a window decoded again if its words leave them uncovered', async () => {
    let attempts = 0;
    const openings = new Map<string, Record<string, number>>();
    const texts = (opening: number[]) => {
      if (!openings.has(`${opening}`))
        openings.set(`${opening}`, {
          [attempts++ === 0 ? 'the cat' : 'the cat sat on a mat the cat']: 1,
        });
      return openings.get(`${opening}`)!;
    };
    expect((await write(`${SENTENCE} ${THE_CAT}`, { texts })).text).toBe(
      'the cat sat on a mat the cat',
    );
    expect(attempts).toBe(2);
  });
});

test('the words before a window prompt it, and its own are added for the next', async () => {
  const texts = (opening: number[]) => ({
    [tokenizer.decode(opening).endsWith('the cat') ? 'sat on a mat' : 'Sat on a mat']: 1,
  });
  const after = (language: string) =>
    write(SAT_ON_A_MAT, { texts }, {}, { leadIn: { text: 'the cat', language, languages: {} } });
  expect(await after('en')).toMatchObject({
    text: 'sat on a mat',
    leadOut: { text: 'the cat sat on a mat' },
  });
  expect(await after('de')).toMatchObject({
    text: 'Sat on a mat',
    leadOut: { text: 'Sat on a mat' },
  });
});

describe('a taught word', () => {
  const added = [
    { word: 'caoimhe', display: 'Caoimhe', pronunciations: [['K', 'IY', 'V', 'AH']], count: 1 },
  ];

  test('is written where it is heard, though Whisper would never spell it so', async () => {
    const texts = {
      'well Keeva sat': 0.3,
      'well Kiva sat': 0.3,
      'well Keva sat': 0.2,
      'well Qiva sat': 0.2,
    };
    expect((await write('W EH L K IY V AH S AE T', { texts }, { added })).text).toMatch(
      /^well Caoimhe\b/,
    );
  });

  test('is not written where it is not heard', async () => {
    expect((await write(SENTENCE, { texts: { 'the cat sat on a mat': 1 } }, { added })).text).toBe(
      'the cat sat on a mat',
    );
  });

  test('is favoured by its spelling in other languages', async () => {
    const script = { texts: { 'Herr Meyer': 0.7, 'Herr Meier': 0.3 }, impression: { de: 1 } };
    const known = { added: [{ word: 'meier', display: 'Meier', pronunciations: [] }] };
    const phones = 'HH EH R _ _ _ M AY ER _ _ _';
    expect((await write(phones, script)).text).toBe('Herr Meyer');
    expect((await write(phones, script, known)).text).toBe('Herr Meier');
  });
});

describe("the project's text", () => {
  const script = { texts: { 'the cat sat on a mat': 0.6, 'the cap sat on a mat': 0.4 } };
  const unclear = `DH AH K AE ${SAT_ON_A_MAT}`;

  test('steers the beam, and its share stays out of the stored scores', async () => {
    const plain = await write(unclear, script);
    const steered = await write(unclear, script, projectOf('the cap sat on a mat'));
    expect([plain.text, steered.text]).toEqual(['the cat sat on a mat', 'the cap sat on a mat']);
    expect(steered.draft.hypotheses[0].score).toBeCloseTo(plain.draft.hypotheses[1].score, 3);
  });

  test.each([
    ['hypotheses', Infinity],
    ["words' runners-up", 1],
  ])('chooses anew among stored %s', async (_, kept) => {
    const { draft } = await write(unclear, script);
    const stored = { ...draft, hypotheses: draft.hypotheses.slice(0, kept) };
    const reranked = (known: Partial<Knowledge>) =>
      joinWords(
        new Reranker(makeKnowledge(known), inventory).rerank(
          { emissions: emitting(unclear) },
          stored,
        ).hypotheses[0].words,
      );
    expect(reranked(projectOf('the cap sat on a mat'))).toBe('the cap sat on a mat');
    expect(reranked(projectOf('profits rose in every quarter'))).toBe('the cat sat on a mat');
    expect(reranked({})).toBe('the cat sat on a mat');
  });
});

describe('the language', () => {
  const long = Array(4).fill(SENTENCE).join(' ');
  const leadIn = { text: 'the cat', language: 'en', languages: { en: 300 } };
  const languageOf = async (phones: string, de: number, choice?: WindowContext) =>
    (await write(phones, { texts: { 'a mat': 1 }, impression: { de, en: 1 - de } }, {}, choice))
      .draft.language;

  test('changes only where Whisper is sure, on enough speech', async () => {
    expect(await languageOf(long, 0.99, { leadIn })).toBe('de');
    expect(await languageOf(long, 0.8, { leadIn })).toBe('en');
    expect(await languageOf(THE_CAT, 0.99, { leadIn })).toBe('en');
    expect(await languageOf(THE_CAT, 0.8)).toBe('de');
  });

  test('keeps Chinese to one set of characters', async () => {
    const script = { texts: { 中國: 0.8, 中国: 0.2 }, impression: { zh: 1 } };
    expect((await write('JH UH NG _ _ _ G W OW _ _ _', script)).text).toBe('中国');
  });

  test("is a person's choice wherever there is one", async () => {
    expect(await languageOf(long, 0.99, { language: 'zh' })).toBe('zh');
  });

  test('brings word times, and no English phones, unless it is English', async () => {
    const script = {
      texts: { 'the cap sat on a mat': 0.55, 'the cat sat on a mat': 0.45 },
      impression: { de: 1 },
    };
    const { text, draft } = await write(`${SENTENCE} _ _ _ _ _ _ _ _`, script);
    expect(text).toBe('the cap sat on a mat');
    const times = draft.hypotheses[0].words.flatMap(({ start, end }) => [start!, end!]);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(times.at(-1)! - times[0]).toBeGreaterThan(0.8);
  });
});
