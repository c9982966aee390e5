import { wordsOf } from '../../transcript/spacing.ts';
import type { BeamOptions } from '../../whisper/beam.ts';
import type { OpeningOptions } from '../../whisper/opening.ts';
import { chineseScript } from './chinese-script.ts';

/** One way to decode a window. */
export type Attempt = Pick<BeamOptions, 'width' | 'margin' | 'tokenBonus'> &
  Pick<OpeningOptions, 'prompt' | 'hasTimestamps'>;

const PROMPT_WORDS = 40;
/** With the phones to guide it, a wider beam finds no better English. */
const NARROW = { width: 3, margin: 1.2 };
const WIDE = { width: 4, margin: 2 };
const WIDEST = { width: 4, margin: 2.5 };
/** Without the phones, nothing else stands against leaving words out. */
const TOKEN_BONUS = { withPhones: 0.1, without: 0.2 };

/**
 * Whisper copies a prompt's manner. This one keeps a dialogue's short turns and their punctuation.
 * In a monologue it only brings out "you know", so it is used where a question was just asked.
 */
const DIALOGUE_STYLE = 'Alright, how did that start? Okay, and what else?';
/** Left alone, it drops the punctuation of these two languages. */
const ARABIC_STYLE = 'حسنا، لنبدأ من البداية. ماذا حدث بعد ذلك؟';
const CHINESE_STYLES = {
  simplified: '好的，我们从头说起。后来发生了什么？',
  traditional: '好的，我們從頭說起。後來發生了什麼？',
};

function styleOf(language: string, before: string): string {
  if (language === 'en') return before.includes('?') ? DIALOGUE_STYLE : '';
  if (language === 'ar') return ARABIC_STYLE;
  return language === 'zh' ? CHINESE_STYLES[chineseScript()] : '';
}

/** As much of a text's end as is worth a prompt's time. */
export function lastWordsOf(text: string): string {
  return text.slice(wordsOf(text).at(-PROMPT_WORDS)?.offset ?? 0).trim();
}

/**
 * The ways to try in turn, until the words fit what was heard. The text `before` brings the subject
 * and carries a sentence over the window's edge, but it can also make Whisper skip or loop.
 */
export function attemptsFor(language: string, before: string, hasProjectText: boolean): Attempt[] {
  const isEnglish = language === 'en';
  const tokenBonus = isEnglish ? TOKEN_BONUS.withPhones : TOKEN_BONUS.without;
  return [
    {
      ...(isEnglish && !hasProjectText ? NARROW : WIDE),
      tokenBonus,
      prompt: `${styleOf(language, before)} ${before}`.trim(),
    },
    ...[...new Set([styleOf(language, ''), ''])].map((prompt) => ({
      ...WIDEST,
      tokenBonus,
      prompt,
      hasTimestamps: true,
    })),
  ];
}
