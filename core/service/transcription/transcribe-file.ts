import { makeKnowledge } from '../../engine/knowledge.ts';
import { chosenModel, defaultModel } from '../../engine/model-choice.ts';
import { type MethodChoices, methodsIn } from '../../search/choices.ts';
import type { Transcript } from '../../transcript/types.ts';
import { wordKey } from '../../transcript/words.ts';
import { Transcriber, type TranscribeOptions } from './transcriber.ts';

export interface FileOptions extends TranscribeOptions, Partial<MethodChoices> {
  /** A folder, a name from the library, or `embedded`. By default, Whisper once it is installed. */
  model?: string;
  /** A code such as `de`. By default, Whisper finds it. */
  language?: string;
  /** Limits the known words to these. */
  vocabulary?: Iterable<string>;
  /** Words with a confidence below this are flagged as `alt`; 0 flags none. */
  flagBelow?: number;
  threads?: number;
}

/** Transcribes one audio or video file, and stores nothing. */
export async function transcribe(path: string, options: FileOptions = {}): Promise<Transcript> {
  const { model, vocabulary, flagBelow, threads } = options;
  const knowledge = makeKnowledge({
    model: model ? chosenModel(model) : defaultModel(),
    language: options.language,
    vocabulary: vocabulary && new Set([...vocabulary].map(wordKey)),
    flagBelow,
    search: methodsIn(options),
  });
  const transcriber = new Transcriber({ threads });
  try {
    return await transcriber.transcribe(path, knowledge, options);
  } finally {
    await transcriber.close();
  }
}
