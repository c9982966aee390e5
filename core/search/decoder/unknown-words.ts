import { UNKNOWN_WORD } from '../arc-labels.ts';
import type { SearchSettings } from '../settings.ts';
import { BLANK_UNIT } from '../units.ts';
import { Beam } from './beam.ts';
import type { FrameScores } from './frame-scores.ts';
import type { UnknownGraph } from './unknown-graph.ts';
import type { WordEnds } from './word-ends.ts';

/** Short words are all in the vocabulary (Suhm et al.). */
const LEAST_LENGTH = 3;

/**
 * The search of the generic word, beside the lexicon tree's. A hypothesis scores the best way into
 * an unknown word at its start, plus its own acoustic and fragment scores.
 */
export class UnknownWords {
  private beam: Beam;
  private spare: Beam;
  private width = 0;
  private readonly graph: UnknownGraph;
  private readonly settings: SearchSettings;
  private readonly lengthLogProbs: readonly number[];

  /** `lengthLogProbs` says, for each length, how much rarer it is than the commonest one. */
  constructor(graph: UnknownGraph, lengthLogProbs: readonly number[], settings: SearchSettings) {
    this.graph = graph;
    this.lengthLogProbs = lengthLogProbs;
    this.settings = settings;
    this.beam = new Beam(settings.mostUnknownHypotheses);
    this.spare = new Beam(settings.mostUnknownHypotheses);
  }

  beginUtterance(score: number): void {
    this.graph.trim();
    this.beam.clear();
    this.width = this.settings.unknownBeam;
    this.enter(0, score);
    this.enter(0, score, this.graph.opened);
  }

  enter(start: number, score: number, state: number = this.graph.start): void {
    keep(this.beam, this.beam.add(start, state, BLANK_UNIT, score), -1, 0);
  }

  /** `floor` is the score below which an unknown word cannot catch up with the known ones. */
  advance(frame: number, { scores, ranked, count }: FrameScores, floor: number): void {
    const { beam, spare: next, graph } = this;
    const kept = beam.best - this.width;
    let bound = floor;
    next.clear();
    for (let i = 0; i < beam.count; i++) {
      const score = beam.score[i];
      if (score < kept || score < bound) continue;
      const start = beam.start[i];
      const state = beam.state[i];
      const held = beam.unit[i];
      const firstSpike = beam.firstSpike[i];
      const length = beam.length[i];
      if (held !== BLANK_UNIT && count > 0 && score + scores[held] >= bound) {
        keep(next, next.add(start, state, held, score + scores[held]), firstSpike, length);
      }
      if (graph.isClosed(state)) continue;
      if (score + scores[BLANK_UNIT] >= bound) {
        keep(
          next,
          next.add(start, state, BLANK_UNIT, score + scores[BLANK_UNIT]),
          firstSpike,
          length,
        );
      }
      for (let rank = 0; rank < count && score + scores[ranked[rank]] >= bound; rank++) {
        const unit = ranked[rank];
        if (unit === held) continue;
        const arcs = graph.arcs(state, unit);
        const longer = length + graph.lengths[unit];
        const spike = length === 0 && longer > 0 ? frame : firstSpike;
        for (let arc = 0; arc < arcs.length; arc++) {
          const moved = score + scores[unit] + arcs[arc].score;
          if (moved < bound) break;
          keep(next, next.add(start, arcs[arc].next, unit, moved), spike, longer);
        }
      }
      bound = Math.max(bound, next.best - this.settings.unknownBeam);
    }
    this.beam = next;
    this.spare = beam;
    this.width = next.affordableWidth(this.settings.unknownBeam);
  }

  /** Offers the best unknown word from each start, and no more, so that none is counted twice. */
  offerWords(ends: WordEnds): void {
    const { beam } = this;
    for (let i = 0; i < beam.count; i++) {
      const score = this.endScore(i);
      if (score === -Infinity || score + this.settings.wordBonus < ends.floor) continue;
      let isBest = true;
      for (let other = 0; other < beam.count && isBest; other++) {
        if (other === i || beam.start[other] !== beam.start[i]) continue;
        isBest = other < i ? this.endScore(other) < score : this.endScore(other) <= score;
      }
      if (!isBest) continue;
      ends.offer(
        UNKNOWN_WORD,
        beam.start[i],
        beam.firstSpike[i],
        score - ends.bestUnknownAt(beam.start[i]),
      );
    }
  }

  private endScore(index: number): number {
    const { beam, lengthLogProbs } = this;
    const length = beam.length[index];
    if (
      beam.unit[index] === BLANK_UNIT ||
      length < LEAST_LENGTH ||
      length >= lengthLogProbs.length
    ) {
      return -Infinity;
    }
    const lengthScore = this.settings.unknownLengthWeight * lengthLogProbs[length];
    return beam.score[index] + this.graph.endScore(beam.state[index]) + lengthScore;
  }
}

function keep(beam: Beam, index: number, firstSpike: number, length: number): void {
  if (index < 0) return;
  beam.firstSpike[index] = firstSpike;
  beam.length[index] = length;
}
