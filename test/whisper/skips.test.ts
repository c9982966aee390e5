import { describe, expect, test } from 'vitest';
import { makeKnowledge } from '../../core/engine/knowledge.ts';
import { Guides } from '../../core/engine/whisper/guides.ts';
import { WindowWriter } from '../../core/engine/whisper/window-writer.ts';
import { joinWords } from '../../core/transcript/spacing.ts';
import { classes, hearing, model, type Script, scripted, tokenizer } from './scripted.ts';

/** Three phrases, at 0 to 0.4 s, 0.9 to 3.1 s and 3.6 to 4.3 s. */
const PAUSE = '_ _ _ _ _ _';
const MIDDLE = 'DH AH K AE T S AE T AA N AH M AE T DH AH K AE P S AE T AA N AH M AE T';
const PHONES = `DH AH K AE T ${PAUSE} ${MIDDLE} ${PAUSE} S AE T AA N AH M AE T`;
const ALONE: Script = {
  texts: { 'the cat sat on a mat the cap sat on a mat': 1 },
  listensAt: [0.2, 0.35, 0.6, 0.85, 1, 1.1, 1.35, 1.5, 1.75, 2, 2.15, 2.25, 2.5],
};
const WHOLE = 'the cat the cat sat on a mat the cap sat on a mat sat on a mat';
const WITHOUT_MIDDLE: Script = {
  texts: { 'the cat sat on a mat': 1 },
  listensAt: [0, 0.15, 3.6, 3.85, 4, 4.1, 4.3],
};

async function write(language: string, script: Script, ...answers: Script[]) {
  const asked = [];
  const listen = async (span) => scripted(answers[Math.min(answers.length, asked.push(span)) - 1]);
  const guides = new Guides(tokenizer, classes, makeKnowledge());
  const writer = new WindowWriter(model, scripted(script), hearing(PHONES), guides);
  const { draft } = await writer.write({ language, listen });
  return { ...draft, words: draft.hypotheses[0].words, asked };
}

const between = (least: number, most: number) =>
  expect.toSatisfy((value) => value >= least && value <= most);

describe.each(['en', 'de'])('speech that Whisper passes over in %s', (language) => {
  test('is heard alone, from pause to pause, and its words are put in their place', async () => {
    const { words, asked, skipped } = await write(language, WITHOUT_MIDDLE, ALONE);
    expect(joinWords(words)).toBe(WHOLE);
    expect(asked).toEqual([{ start: between(0.4, 0.85), end: between(3.1, 3.55) }]);
    expect(skipped).toBeUndefined();
  });

  test('is heard alone after an early end', async () => {
    const rest = {
      texts: { 'the cat sat on a mat the cap sat on a mat sat on a mat': 1 },
      listensAt: [...ALONE.listensAt!.slice(0, -1), 3, 3.2, 3.4, 3.5, 3.7],
    };
    const script = { texts: { 'the cat': 1 }, listensAt: [0, 0.15, 0.4] };
    expect(joinWords((await write(language, script, rest)).words)).toBe(WHOLE);
  });

  test('is not looked for where one token glances ahead', async () => {
    const middle = ALONE.listensAt!.slice(0, -1).map((seconds) => seconds + 0.65);
    const listensAt = [3.7, 0.15, ...middle, 3.6, 3.85, 4, 4.1, 4.3];
    expect((await write(language, { texts: { [WHOLE]: 1 }, listensAt })).asked).toEqual([]);
  });
});

describe('outside English', () => {
  test('words that were put in have their own times, and so have those after them', async () => {
    const { words } = await write('de', WITHOUT_MIDDLE, ALONE);
    expect([words[1].end, words[2].start, words[13].end, words[14].start]).toEqual([
      between(0.3, 0.65),
      between(0.7, 1),
      between(2.9, 3.35),
      between(3.4, 3.7),
    ]);
  });

  test('speech that never gets words is marked, after a few tries', async () => {
    const script = { texts: { 'the cat': 1 }, listensAt: [0, 0.15, 0.4] };
    const { words, skipped, asked } = await write('de', script, { texts: { '': 1 } });
    expect(joinWords(words)).toBe('the cat');
    expect(skipped).toEqual([{ start: between(0.4, 0.9), end: between(4.2, 4.4) }]);
    expect(asked).toHaveLength(3);
  });
});
