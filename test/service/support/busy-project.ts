/**
 * Edits, learns and decodes until it is killed, and prints each word once the service has said
 * that it is saved, and an empty line on the first change to the transcript.
 * Usage: node busy-project.ts PROJECT AUDIO ROUND
 */
import { writeSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { openService } from '../../../core/service/service.ts';
import { unflag } from '../../../core/transcript/flagging.ts';
import { isRecognized, textOf } from '../../../core/transcript/tokens.ts';

const [projectPath, audio, round] = process.argv.slice(2);
const { api, subscribe } = await openService({ projectPath, threads: 1 });
const unsubscribe = subscribe(({ type }) => {
  if (type !== 'segments') return;
  writeSync(1, '\n');
  unsubscribe();
});
const [recording] = (await api.addRecordings([audio])).added;

/** A word of letters that no dictionary has, different for each edit. */
function inventWord(edit: number): string {
  const syllables = ['ba', 'do', 'fi', 'gu', 'ke', 'lo', 'mi', 'nu', 'pa', 'ro'];
  return `zor${`${round}x${edit}`.replace(/\d/g, (digit) => syllables[Number(digit)])}`;
}

for (let edit = 0; ; edit++) {
  const { segments } = await api.getTranscript(recording.id);
  const open = segments.flatMap((segment) =>
    unflag(segment.tokens)
      .filter(isRecognized)
      .map((token) => ({ segment, token })),
  );
  if (open.length === 0) {
    await delay(20);
    continue;
  }
  const { segment, token } = open[(7 * edit) % open.length];
  const word = inventWord(edit);
  const { start, end } = token;
  if (edit % 3 === 0) {
    await api.resolve([{ recordingId: recording.id, segmentId: segment.id, start, end }], word);
  } else if (edit % 3 === 1) {
    const shown = unflag(segment.tokens);
    const text = textOf(shown.map((one) => (one === token ? { ...one, text: word } : one)));
    await api.retype([{ segmentId: segment.id, shown, text }]);
  } else {
    await api.setNote(recording.id, { start, end, text: word });
    await api.undo();
    await api.redo();
  }
  writeSync(1, `${word}\n`);
  await delay(edit % 4);
}
