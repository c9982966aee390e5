import { toIpaText, type PhoneAlphabet } from '../../../core/lexicon/ipa.ts';
import type { Pronunciation } from '../../../core/lexicon/types.ts';

const STORAGE_KEY = 'earmark.alphabet';

let chosen = $state<PhoneAlphabet>(localStorage.getItem(STORAGE_KEY) === 'ipa' ? 'ipa' : 'arpabet');

/** The alphabet in which this person reads and types phones. */
export const alphabet = {
  get current(): PhoneAlphabet {
    return chosen;
  },
  set current(value: PhoneAlphabet) {
    chosen = value;
    localStorage.setItem(STORAGE_KEY, value);
  },
};

export function typedPhones(phones: Pronunciation): string {
  return chosen === 'ipa' ? toIpaText(phones) : phones.join(' ');
}

export function shownPhones(phones: Pronunciation): string {
  return chosen === 'ipa' && phones.length > 0 ? `/${toIpaText(phones)}/` : phones.join(' ');
}
