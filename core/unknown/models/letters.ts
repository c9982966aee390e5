/** What a letter or word-piece model can spell, once capitals and accents are folded away. */
export const LETTERS = "abcdefghijklmnopqrstuvwxyz'";

/** Other characters are left out. */
export function letterIds(text: string): number[] {
  const ids: number[] = [];
  for (const character of text.normalize('NFD').toLowerCase().replaceAll('’', "'")) {
    const id = LETTERS.indexOf(character);
    if (id >= 0) ids.push(id);
  }
  return ids;
}
