import { phoneId } from '../../lexicon/phones.ts';
import { editCost } from '../../unknown/sound-distance.ts';
import { UNKNOWN_WORD } from '../arc-labels.ts';
import type { Lattice } from '../lattice/lattice.ts';
import { BestPaths } from '../lattice/paths.ts';
import type { HeardUtterance, RecognizerParts } from '../types.ts';
import type { Spikes } from '../word-times.ts';
import { builtCalibrations, logOddsOf, type Evidence } from './confidence.ts';
import { blursOf, mean } from './evidence.ts';
import type { Spelled, UnknownSpeller } from './unknown-speller.ts';

/** An unknown word of the first pass, and what a closer look made of it. */
export interface Suspect {
  spikes: Spikes;
  spelled: Spelled;
  evidence: Evidence;
  /** Of its being a word that the lexicon lacks. */
  logOdds: number;
}

/** Enough to hand any stretch to the known words, where the lattice has some for it. */
const WIDEST_MARGIN = 12;
/** An overruled word is made to lose by this much, and so stays a rival of the known reading. */
const LEAST_DEFEAT = 0.5;

/**
 * The search proposes unknown words generously. This weighs each against the best reading in known
 * words, with what the search cannot see: whether the two sound alike, and whether some rare word
 * or inflection fits the sound.
 */
export class UnknownVerifier {
  private readonly parts: RecognizerParts;
  private readonly speller: UnknownSpeller;

  constructor(parts: RecognizerParts, speller: UnknownSpeller) {
    this.parts = parts;
    this.speller = speller;
  }

  /** Lowers, in the lattice itself, the unknown words whose odds are below `leastLogOdds`. */
  verify(lattice: Lattice, heard: HeardUtterance, leastLogOdds: number): Suspect[] {
    const paths = new BestPaths(lattice);
    const suspects = paths.best
      .filter((arc) => lattice.label[arc] === UNKNOWN_WORD)
      .map((arc) => this.examine(arc, paths, heard));
    for (const { spikes, logOdds, evidence } of suspects) {
      if (logOdds >= leastLogOdds) continue;
      const cost = evidence.margin + Math.max(LEAST_DEFEAT, -logOdds);
      for (const arc of unknownArcsOver(lattice, spikes)) lattice.score[arc] -= cost;
    }
    return suspects;
  }

  private examine(arc: number, paths: BestPaths, heard: HeardUtterance): Suspect {
    const { lattice, best } = paths;
    const spikes = { first: lattice.firstSpike[arc], last: lattice.lastSpike(arc) };
    const without = pathsWithout(lattice, spikes);
    const known = without.best.filter(
      (other) => lattice.label[other] >= 0 && overlaps(lattice, other, spikes),
    );
    const spelled = this.speller.spell(heard, spikes);
    const total = (of: (other: number) => number): number =>
      known.reduce((sum, other) => sum + of(other), 0);
    const margin = paths.score - without.score;
    const place = best.indexOf(arc);
    const evidence = {
      margin,
      narrowMargin: Math.min(margin, 3),
      knownGap: Math.log1p(Math.max(0, -total((other) => lattice.acoustic[other]))),
      knownCost: total((other) => lattice.acoustic[other] - lattice.score[other]),
      oneKnownWord: known.length === 1 ? 1 : 0,
      knownUnlike: Math.min(
        3,
        editCost(
          spelled.phones.map(phoneId),
          known.flatMap((other) => this.phoneIdsOf(lattice.label[other])),
        ),
      ),
      entryCost: lattice.acoustic[arc] - lattice.score[arc],
      costPerPhone: -lattice.acoustic[arc] / Math.max(1, spelled.phones.length),
      length: Math.log(Math.max(1, spelled.phones.length)),
      listedFit: spelled.listedFit,
      listedLead: Math.max(
        -10,
        Math.min(10, spelled.listedFit - total((other) => lattice.score[other])),
      ),
      spellingShare: spelled.share,
      blur: mean(blursOf(heard.emissions, spikes)),
      utteranceGap: mean([
        0.5,
        ...best
          .filter((other) => lattice.label[other] >= 0)
          .map((other) => Math.log1p(Math.max(0, -lattice.acoustic[other]))),
      ]),
      besideUnknown: [best[place - 1], best[place + 1]].some(
        (other) => lattice.label[other] === UNKNOWN_WORD,
      )
        ? 1
        : 0,
    };
    return {
      spikes,
      spelled,
      evidence,
      logOdds: logOddsOf(evidence, builtCalibrations().verifier),
    };
  }

  private phoneIdsOf(word: number): number[] {
    const { lexicon, languageModel } = this.parts;
    return lexicon.pronunciations(languageModel.wordOf(word))[0].map(phoneId);
  }
}

function overlaps(lattice: Lattice, arc: number, { first, last }: Spikes): boolean {
  return lattice.firstSpike[arc] <= last && lattice.lastSpike(arc) >= first;
}

function unknownArcsOver(lattice: Lattice, spikes: Spikes): number[] {
  const arcs: number[] = [];
  for (let arc = 0; arc < lattice.arcs; arc++) {
    if (lattice.label[arc] === UNKNOWN_WORD && overlaps(lattice, arc, spikes)) arcs.push(arc);
  }
  return arcs;
}

function pathsWithout(lattice: Lattice, spikes: Spikes): BestPaths {
  const arcs = unknownArcsOver(lattice, spikes);
  for (const arc of arcs) lattice.score[arc] -= WIDEST_MARGIN;
  const paths = new BestPaths(lattice);
  for (const arc of arcs) lattice.score[arc] += WIDEST_MARGIN;
  return paths;
}
