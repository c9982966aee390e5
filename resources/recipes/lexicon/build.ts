// Builds resources/models/english/lexicon/ from the CMU dictionary, SCOWL and WordNet.
// Usage: node resources/recipes/lexicon/build.ts TEXT.gz...   (see README.md beside the output)
import { builtFilePath, packBuiltFile } from '../../../core/lexicon/built-files.ts';
import { writeFileAtomically } from '../../../core/formats/atomic-write.ts';
import { packJointModel } from '../../../core/lexicon/joint-model.ts';
import { pronounce } from '../../../core/lexicon/pronounce.ts';
import type { Pronunciation } from '../../../core/lexicon/types.ts';
import { packWordTable, type WordRecord } from '../../../core/lexicon/word-table.ts';
import { loadLanguageModel } from '../../../core/lm/language-model.ts';
import { NO_WORD } from '../../../core/lm/types.ts';
import { wordKey } from '../../../core/transcript/words.ts';
import { readCmuDictionary } from './cmu-dictionary.ts';
import { classOf, displayOf, levelOf, rareLogProb } from './describe-word.ts';
import { LETTERS_AND_SOUNDS, SEARCH_GRAPHONES, trainJointModel } from './joint-models.ts';
import { countWrittenForms, readNameClasses, readScowlLevels } from './word-lists.ts';

const LAST_LEVEL_OF_WORDS = 70;
const LAST_LEVEL_OF_NAMES = 80;
const LIKELY_SECOND_GUESS = Math.log(0.2);

const dictionary = readCmuDictionary();
const languageModel = loadLanguageModel();
const evidence = {
  levels: readScowlLevels(['words', 'upper', 'proper-names', 'contractions', 'abbreviations']),
  counts: countWrittenForms(process.argv.slice(2)),
  nameClasses: readNameClasses(),
};

async function write(name: string, sections: Uint8Array[]): Promise<void> {
  const bytes = packBuiltFile(sections);
  await writeFileAtomically(builtFilePath(name), bytes);
  console.log(`${name}: ${(bytes.length / 1e6).toFixed(2)} MB`);
}

function guessesFor(display: string, most: number): Pronunciation[] {
  return pronounce(display, most)
    .filter(({ logProb }, rank) => rank === 0 || logProb > LIKELY_SECOND_GUESS)
    .map(({ phones }) => phones);
}

function recordOf(word: string): WordRecord {
  const id = languageModel.idOf(word);
  const display = displayOf(word, evidence);
  const listed = dictionary.get(word);
  return {
    display,
    wordClass: classOf(display, evidence),
    logProb:
      id === NO_WORD
        ? rareLogProb(word, listed !== undefined, evidence)
        : languageModel.logProb(NO_WORD, NO_WORD, id),
    guessed: listed === undefined,
    pronunciations: listed ?? guessesFor(display, id === NO_WORD ? 1 : 2),
  };
}

async function writeWordTables(words: Iterable<string>): Promise<void> {
  const records = [...words].map(recordOf).filter((record) => record.pronunciations.length > 0);
  const isBase = (record: WordRecord): boolean =>
    languageModel.idOf(record.display.toLowerCase()) !== NO_WORD;
  const rare = records.filter((record) => !isBase(record));
  console.log(`${records.length - rare.length} base words, ${rare.length} rare words`);
  await write('base-words.bin', packWordTable(records.filter(isBase)));
  await write('rare-words.bin', packWordTable(rare));
}

/** Possessives are left out: they are made by rule when they are heard. */
function wordsOfLists(): string[] {
  const listed = (kinds: string[], lastLevel: number): string[] => {
    const levels = readScowlLevels(kinds);
    return [...levels.keys()].filter((word) => levelOf(word, levels) <= lastLevel);
  };
  return [
    ...listed(['words', 'contractions'], LAST_LEVEL_OF_WORDS),
    ...listed(['upper', 'proper-names'], LAST_LEVEL_OF_NAMES),
  ].filter((word) => word.length > 2 && !word.endsWith("'s"));
}

function wordsOfLanguageModel(): string[] {
  return Array.from({ length: languageModel.size }, (_, id) => languageModel.wordOf(id));
}

await write('graphones.bin', packJointModel(trainJointModel(dictionary, SEARCH_GRAPHONES)));
await write(
  'letters-and-sounds.bin',
  packJointModel(trainJointModel(dictionary, LETTERS_AND_SOUNDS)),
);
// The other words are sounded out with the help of these, so these are written first.
await writeWordTables(dictionary.keys());
const others = [...wordsOfLanguageModel(), ...wordsOfLists()].filter(
  (word) => wordKey(word) === word && /^[ -ÿ]+$/.test(word),
);
await writeWordTables(new Set([...dictionary.keys(), ...others]));
