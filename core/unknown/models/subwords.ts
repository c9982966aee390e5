export interface Subwords {
  /** The symbols of each subword; the single symbols come first. */
  inventory: number[][];
  /** The words again, as subword ids. */
  words: number[][];
}

/** Merges the most frequent pair of neighbours, `merges` times over (Qin et al.). */
export function learnSubwords(words: number[][], symbolCount: number, merges: number): Subwords {
  const inventory = Array.from({ length: symbolCount }, (_, symbol) => [symbol]);
  const merged = words.map((word) => [...word]);
  const stride = symbolCount + merges;
  const counts = new Int32Array(stride * stride);
  const count = (word: number[], change: number): void => {
    for (let i = 1; i < word.length; i++) counts[word[i - 1] * stride + word[i]] += change;
  };
  for (const word of merged) count(word, 1);

  while (inventory.length < stride) {
    let pair = 0;
    for (let i = 1; i < counts.length; i++) if (counts[i] > counts[pair]) pair = i;
    if (counts[pair] < 2) break;
    const left = Math.floor(pair / stride);
    const right = pair % stride;
    const id = inventory.push([...inventory[left], ...inventory[right]]) - 1;
    for (const word of merged) {
      for (let i = 1; i < word.length; i++) {
        if (word[i - 1] !== left || word[i] !== right) continue;
        count(word, -1);
        word.splice(i - 1, 2, id);
        count(word, 1);
      }
    }
  }
  return { inventory, words: merged };
}
