// Times what a person waits for: teaching a word, searching the lexicon, and a large import.
// Usage: node test/bench/lexicon.ts
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { rareWords } from '../../core/lexicon/word-table.ts';
import { openService } from '../../core/service/service.ts';

const LIST_LENGTH = 10_000;

async function timed(label: string, work: () => Promise<unknown>): Promise<void> {
  const [started, used] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(used);
  const wall = performance.now() - started;
  console.log(`${label}: ${wall.toFixed(0)} ms (${((user + system) / 1000).toFixed(0)} ms of CPU)`);
}

const scratch = mkdtempSync(join(tmpdir(), 'earmark-lexicon-'));
const service = await openService({ projectPath: join(scratch, 'bench.earmark') });
const { api } = service;
try {
  const { id } = await api.addSampleRecording();
  await service.transcribed(id);
  const { matches } = await api.searchBySound({ text: 'Dashwood' }, 1);
  await timed('teach a word, until the recognizer has it', async () => {
    await api.spellOccurrences(matches, { text: 'Dashwudde' });
    if (!service.knowledge().added.some(({ word }) => word === "dashwudde's")) {
      throw new Error('The word was not taught.');
    }
  });
  await service.settled();
  await api.removeRecording(id);

  const rare = rareWords();
  const step = Math.floor(rare.size / LIST_LENGTH);
  const words = Array.from({ length: LIST_LENGTH }, (_, index) => `${rare.word(index * step)}ix`);
  writeFileSync(join(scratch, 'words.txt'), words.join('\n'));
  await timed('suggest for 1,000 words', () => api.suggestPronunciations(words.slice(0, 1000)));
  await timed('import 10,000 words without phones', () =>
    api.importLexicon(join(scratch, 'words.txt')),
  );
  await timed('first page after a change', () => api.searchWords({}));
  await timed('search the whole lexicon', () => api.searchWords({ text: 'tion' }));
  await timed('sort it by count', () => api.searchWords({ order: 'count' }));
  await timed('edit one word', () => api.saveWords([{ text: words[0], gloss: 'a test' }]));
} finally {
  await service.close();
  rmSync(scratch, { recursive: true });
}
