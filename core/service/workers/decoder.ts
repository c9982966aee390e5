import type { Utterance } from '../../audio/types.ts';
import { Recognizer } from '../../search/recognizer.ts';
import type { HeardUtterance } from '../../search/types.ts';
import type { Token } from '../../transcript/types.ts';
import { hearingVersion, makeKnowledge } from '../knowledge/defaults.ts';
import type { Knowledge } from '../knowledge/knowledge.ts';
import { loadKnowledge } from '../knowledge/load.ts';
import type { Sought } from '../learning/candidates.ts';
import { serveJobs } from '../threads/serve.ts';
import type { JobControl } from '../threads/thread.ts';
import { Listener, type ModelFacts } from '../transcription/listener.ts';

export interface Decoded {
  heard?: HeardUtterance;
  tokens: Token[];
}

let knowledge = makeKnowledge();
let listener: Listener | undefined;
let recognizer: Recognizer | undefined;

async function currentListener(): Promise<Listener> {
  return (listener ??= await Listener.load(knowledge));
}

async function currentRecognizer(): Promise<Recognizer> {
  const { inventory, phoneInventory } = (await currentListener()).facts;
  const { lexicon, languageModel } = loadKnowledge(knowledge);
  const settings = knowledge.search;
  recognizer ??= new Recognizer({ inventory, phoneInventory, lexicon, languageModel, settings });
  return recognizer;
}

const jobs = {
  /** Holds for all later jobs. */
  async know(next: Knowledge): Promise<void> {
    const outdated = hearingVersion(next) === hearingVersion(knowledge) ? undefined : listener;
    knowledge = next;
    recognizer = undefined;
    if (outdated) listener = undefined;
    await outdated?.close();
  },

  async describe(): Promise<ModelFacts> {
    return (await currentListener()).facts;
  },

  async warmUp(): Promise<void> {
    await currentRecognizer();
  },

  async hear(utterance: Utterance): Promise<HeardUtterance> {
    return (await currentListener()).hear(utterance);
  },

  async decode({ utterance, keep }: { utterance: Utterance; keep: boolean }): Promise<Decoded> {
    const heard = await jobs.hear(utterance);
    const tokens = (await currentRecognizer()).recognize(heard);
    return keep ? { heard, tokens } : { tokens };
  },

  async search(heard: HeardUtterance): Promise<Token[]> {
    return (await currentRecognizer()).recognize(heard);
  },

  /** For each utterance, whether a new search might find one of the words in it. */
  async spot(
    input: { utterances: HeardUtterance[]; sought: Sought },
    control: JobControl,
  ): Promise<boolean[]> {
    const { mightHold } = await import('../learning/candidates.ts');
    const { facts } = await currentListener();
    const parts = { facts, recognizer: await currentRecognizer() };
    return input.utterances.map((heard) => {
      control.throwIfCancelled();
      return mightHold(heard, input.sought, parts);
    });
  },
};

export type DecoderJobs = typeof jobs;
serveJobs(jobs, { oneAtATime: true });
