import { readDraftFile } from './drafts.ts';
import type { ReadOptions } from './text.ts';

const SENTENCE_END = /[.?!…]["”’)]?$/;
const SUBTITLES = /\.(srt|vtt)(\.gz)?$/i;

/** The wording of any document that we read, a paragraph to a line, without speakers and times. */
export async function readDocumentText(path: string, options: ReadOptions = {}): Promise<string> {
  const { segments } = await readDraftFile(path, options);
  const texts = segments.map(({ words }) => words.map((word) => word.text).join(' '));
  // Cues break sentences wherever the screen is full.
  const joinsCues = SUBTITLES.test(path) && texts.some((text) => SENTENCE_END.test(text));
  return texts
    .map((text, index) => {
      const goesOn =
        !SENTENCE_END.test(text) && segments[index + 1]?.speaker === segments[index].speaker;
      return `${text}${joinsCues && goesOn ? ' ' : '\n'}`;
    })
    .join('');
}
