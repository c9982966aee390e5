import type { SoundClasses } from '../../ctc/sound-classes.ts';
import type { Scorer } from '../../whisper/scorer.ts';
import type { Tokenizer } from '../../whisper/tokenizer.ts';
import type { Knowledge } from '../knowledge.ts';
import { loadKnowledge } from '../load-knowledge.ts';
import { chineseScript, ScriptScorer } from './chinese-script.ts';
import { PhoneScorer } from './phone-scorer.ts';
import type { PhoneTrellis } from './phone-trellis.ts';
import { type ProjectScorer, projectScorerOf } from './project-scorer.ts';
import { TaughtScorer } from './taught-scorer.ts';
import { TaughtWords } from './taught-words.ts';
import { ByWords } from './word-scorer.ts';
import { WordSounds } from './word-sounds.ts';

/** What guides Whisper's beam, built once for each version of a project's knowledge. */
export class Guides {
  readonly version: string;
  readonly sounds: WordSounds;
  /** Absent where the project has no text. */
  readonly project: ProjectScorer | undefined;
  readonly #tokenizer: Tokenizer;
  readonly #taught: TaughtWords | undefined;

  constructor(tokenizer: Tokenizer, classes: SoundClasses, knowledge: Knowledge) {
    const { version, added } = knowledge;
    this.version = version;
    this.sounds = new WordSounds(loadKnowledge(knowledge).lexicon, classes);
    this.project = projectScorerOf(knowledge);
    this.#tokenizer = tokenizer;
    this.#taught = added.length > 0 ? new TaughtWords(tokenizer, classes, added) : undefined;
  }

  /** The phones, the taught words by their sound, and the project's text. */
  forEnglish(trellis: PhoneTrellis): Scorer[] {
    const phones = new ByWords(this.#tokenizer, new PhoneScorer(trellis, this.sounds));
    return [
      this.#taught ? new TaughtScorer(this.#taught.choicesIn(trellis), phones) : phones,
      ...(this.project ? [new ByWords(this.#tokenizer, this.project)] : []),
    ];
  }

  /** The taught words by their spelling, and in Chinese one set of characters. */
  forOtherLanguage(language: string): Scorer[] {
    return [
      ...(this.#taught ? [new TaughtScorer(this.#taught.choicesIn())] : []),
      ...(language === 'zh' ? [new ScriptScorer(this.#tokenizer, chineseScript())] : []),
    ];
  }
}
