import { type FileBytes, hasText } from '../file-bytes.ts';
import { type Box, FrameTable, boxAt, durationOf, findBoxes } from './mp4-boxes.ts';
import {
  type Block,
  CUT_SHORT,
  type Piece,
  type StreamDecoder,
  type Track,
  decodeStream,
  secondsOf,
} from './track.ts';

/** The index of ten hours of video takes some 50 MB. */
const LONGEST_INDEX = 2 ** 28;
/** The decoder lists every frame in memory, and uncompressed sound has one for each sample. */
const MOST_FRAMES = 2 ** 25;
/** Fed in small steps, so that a damaged frame's silence lands near its place. */
const STEP_BYTES = 1 << 14;

/**
 * Reads MP4, M4A, MOV and 3GP. The index (`moov`) mostly follows the sound, and the decoder would
 * hold the whole file while waiting for it, so it is handed over first.
 */
export async function readMp4(file: FileBytes): Promise<Track> {
  const { moov, isComplete } = await findIndex(file);
  const index = await file.read(moov.start, moov.end - moov.start);
  const root = { ...moov, start: 0, body: moov.body - moov.start, end: index.length };
  const media = soundMedia(index, root);
  if (findBoxes(index, root, ['mvex']).length > 0)
    return { pieces: decodeFragments(file, isComplete) };

  const table = new FrameTable(index, media);
  if (table.count > MOST_FRAMES) throw new Error('its sound track has too many frames');
  table.shift(index.length);
  const held = durationOf(index, media);
  // An edit list may show less than the track holds.
  const declaredSeconds = Math.min(held, durationOf(index, root) || held);
  const blocks = decodeStream(createDecoder, [index], file.chunks(0, file.size, STEP_BYTES));
  const plan = {
    table,
    indexLength: index.length,
    secondsPerFrame: held / table.count,
    declaredSeconds,
  };
  return { declaredSeconds, pieces: withLosses(blocks, file, plan) };
}

async function createDecoder(): Promise<StreamDecoder> {
  return (await import('@audio/decode-mp4')).decoder();
}

async function* decodeFragments(file: FileBytes, isComplete: boolean): AsyncGenerator<Piece> {
  yield* decodeStream(createDecoder, file.chunks(0, file.size, STEP_BYTES));
  if (!isComplete) yield CUT_SHORT;
}

/** The AAC decoder passes over frames that it cannot read; the index tells how many there were. */
async function* withLosses(
  blocks: AsyncIterable<Block>,
  file: FileBytes,
  plan: {
    table: FrameTable;
    indexLength: number;
    secondsPerFrame: number;
    declaredSeconds: number;
  },
): AsyncGenerator<Piece> {
  const ends = plan.table.frameEnds();
  let nextEnd = ends.next().value;
  let step = 0;
  let seconds = 0;
  let isAac = false;
  for await (const block of blocks) {
    const fed = plan.indexLength + Math.min(file.size, STEP_BYTES * step++);
    let due = 0;
    for (; nextEnd !== undefined && nextEnd <= fed; nextEnd = ends.next().value)
      due += plan.secondsPerFrame;
    const lostSeconds = Math.min(due, plan.declaredSeconds - seconds) - secondsOf(block);
    const isLoss = isAac && seconds > 0 && (secondsOf(block) === 0 || Boolean(block.errors));
    if (isLoss && lostSeconds > plan.secondsPerFrame / 2) {
      seconds += lostSeconds;
      yield { lostSeconds };
    }
    isAac ||= typeof block.errors === 'number';
    seconds += secondsOf(block);
    yield isLoss ? { ...block, errors: 0 } : block;
  }
}

async function findIndex(file: FileBytes): Promise<{ moov: Box; isComplete: boolean }> {
  let moov: Box | undefined;
  let offset = 0;
  while (offset < file.size) {
    const box = boxAt(await file.read(offset, 16), 0, file.size - offset);
    if (!box) break;
    if (box.type === 'moov' && offset + box.end <= file.size) {
      moov ??= { type: box.type, start: offset, body: offset + box.body, end: offset + box.end };
    }
    offset += box.end;
  }
  if (!moov) throw new Error('its index is missing, as when a recording or a copy is cut short');
  if (moov.end - moov.start > LONGEST_INDEX) throw new Error('its index is larger than 256 MB');
  return { moov, isComplete: offset === file.size };
}

/** Gives the first sound track, and hides the others so that their tables are never unpacked. */
function soundMedia(index: Buffer, root: Box): Box {
  const tracks = findBoxes(index, root, ['trak']);
  const sound = tracks.find((track) =>
    findBoxes(index, track, ['mdia', 'hdlr']).some(({ body }) => hasText(index, body + 8, 'soun')),
  );
  if (!sound) throw new Error('it has no sound track');
  for (const track of tracks) if (track !== sound) index.write('free', track.start + 4);
  return findBoxes(index, sound, ['mdia'])[0];
}
