import { loadLexicon } from '../../lexicon/lexicon.ts';
import type { Lexicon } from '../../lexicon/types.ts';
import { loadLanguageModel } from '../../lm/language-model.ts';
import type { LanguageModel } from '../../lm/types.ts';
import type { Knowledge } from './knowledge.ts';

export interface LoadedKnowledge {
  readonly lexicon: Lexicon;
  readonly languageModel: LanguageModel;
}

let latest: { version: string; loaded: LoadedKnowledge } | undefined;

/** Each part is built when first read, and kept until this thread sees another version. */
export function loadKnowledge(knowledge: Knowledge): LoadedKnowledge {
  if (latest?.version === knowledge.version) return latest.loaded;
  const { added, disabled, vocabulary, projectModel } = knowledge;
  let lexicon: Lexicon | undefined;
  let languageModel: LanguageModel | undefined;
  const loaded = {
    get lexicon(): Lexicon {
      return (lexicon ??= loadLexicon({ added, disabled, vocabulary }));
    },
    get languageModel(): LanguageModel {
      languageModel ??= loadLanguageModel({ addedWords: added, vocabulary, project: projectModel });
      return languageModel;
    },
  };
  latest = { version: knowledge.version, loaded };
  return loaded;
}
