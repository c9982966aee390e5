/** The form in which lexicon and language model know a written word; empty for bare punctuation. */
export function wordKey(text: string): string {
  return text
    .normalize('NFC')
    .toLowerCase()
    .replace(/[’‘ʼ`´]/g, "'")
    .replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N}\p{M}]+$/gu, '');
}

export function splitWords(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== '');
}

const FILLER = /^(u+h+|u+h*m+|e+r+m*|a+h+|e+h+m*|h+m+|m{2,})$/;

export function isFiller(text: string): boolean {
  const key = wordKey(text);
  return key !== 'err' && FILLER.test(key);
}
