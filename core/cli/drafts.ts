import { Option } from 'commander';
import type { Recording } from '../service/api/recordings.ts';
import { reportIncomplete, warn } from './terminal.ts';

export function tierOption(): Option {
  return new Option('--tier <name>', 'a tier to read, by name or number; repeatable').argParser(
    (name: string, earlier: string[] = []) => [...earlier, name],
  );
}

export function counted(count: number, one: string, several: string): string {
  return `${count} ${count === 1 ? one : several}`;
}

export function reportWarnings(
  audioPath: string,
  { recording, warnings }: { recording: Recording; warnings: string[] },
): void {
  for (const line of warnings) warn(line);
  if (recording.message)
    reportIncomplete(`${audioPath}: ${recording.message.replaceAll('\n', '; ')}`);
}
