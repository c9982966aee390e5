import { InputError } from '../../errors.ts';
import { isSameFile } from '../../formats/atomic-write.ts';
import type { ServiceContext } from '../context.ts';

/** A slip in a save dialog must not replace the project or one of its recordings. */
export function refuseOwnFiles(context: ServiceContext, path: string): void {
  const own = [
    context.projectPath,
    ...context.recordings.list().map((recording) => recording.path),
  ];
  if (own.some((file) => file !== null && isSameFile(file, path))) {
    throw new InputError(path, 'the project needs this file; export under another name');
  }
}
