/** ARPAbet without stress. A phone's id is its place in this list. */
export const PHONES: readonly string[] =
  'AA AE AH AO AW AY B CH D DH EH ER EY F G HH IH IY JH K L M N NG OW OY P R S SH T TH UH UW V W Y Z ZH'.split(
    ' ',
  );

/** Among phone ids: a place inside a word where an acoustic model may hear a word end. */
export const SEAM = PHONES.length;

const PHONE_IDS = new Map(PHONES.map((phone, id) => [phone, id]));

/** -1 for a symbol that is not a phone. */
export function phoneId(phone: string): number {
  return PHONE_IDS.get(phone) ?? -1;
}

export function isVowel(phone: string): boolean {
  return /^[AEIOU]/.test(phone);
}
