const flushes = new Set<() => Promise<void>>();

/** Has `flush` called by `flushTyping`, until the returned function is called. */
export function registerTyping(flush: () => Promise<void>): () => void {
  flushes.add(flush);
  return () => flushes.delete(flush);
}

/** Resolves once everything typed is on disk, and rejects if some of it could not be saved. */
export async function flushTyping(): Promise<void> {
  await Promise.all([...flushes].map((flush) => flush()));
}
