import type { HeardUtterance } from '../../search/types.ts';

/** The utterance as the phone model heard it, whichever model the search uses. */
export function phoneView({
  start,
  emissions,
  phoneEmissions,
  cues,
}: HeardUtterance): HeardUtterance {
  return { start, emissions: phoneEmissions ?? emissions, cues };
}
