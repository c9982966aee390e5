import { gzipSync } from 'node:zlib';
import { writeFileAtomically } from '../../formats/atomic-write.ts';
import { formatArpa, type ArpaModel } from '../../lm/arpa-writer.ts';
import type { JobControl } from '../threads/thread.ts';

/** Gives the number of n-grams written. */
export async function writeArpaFile(
  path: string,
  model: ArpaModel,
  control: JobControl,
): Promise<number> {
  const ngrams = model.trie.symbols.length - 1;
  function* pieces(): Generator<string | Uint8Array> {
    let lines = 0;
    for (const piece of formatArpa(model)) {
      for (let at = piece.indexOf('\n'); at >= 0; at = piece.indexOf('\n', at + 1)) lines++;
      control.report(Math.min(1, lines / ngrams));
      // A gzip file may be a series of parts, each packed by itself.
      yield /\.gz$/i.test(path) ? gzipSync(piece, { level: 3 }) : piece;
    }
  }
  await writeFileAtomically(path, pieces());
  return ngrams;
}
