import { makeKnowledge, type Knowledge } from '../engine/knowledge.ts';
import { chosenModel, defaultModel } from '../engine/model-choice.ts';
import { methodsIn } from '../search/choices.ts';
import type { ServiceOptions } from '../service/options.ts';
import { hasSpeakerModel, SPEAKER_MODEL_MISSING } from '../speakers/model.ts';
import { wantsSpeakers } from '../speakers/setting.ts';
import type { RecognitionFlags } from './options.ts';
import { warn } from './terminal.ts';

/** The flags as settings that hold for one run. */
export async function overridesFromFlags(
  flags: RecognitionFlags,
): Promise<NonNullable<ServiceOptions['overrides']>> {
  const { flagBelow, language } = flags;
  const model = flags.model === undefined ? undefined : chosenModel(flags.model);
  const speakers = flags.turns === undefined ? flags.speakers : 'off';
  if (wantsSpeakers(speakers ?? 'off') && !hasSpeakerModel()) warn(SPEAKER_MODEL_MISSING);
  const overrides = { ...methodsIn(flags), flagBelow, model, language, speakers };
  if (flags.vocabulary === undefined) return overrides;
  const { readVocabulary } = await import('../formats/word-list.ts');
  return { ...overrides, vocabulary: readVocabulary(flags.vocabulary, { onWarning: warn }) };
}

/** What the project knows, if there is one, under the flags. Adds nothing to the project. */
export async function knowledgeFromFlags(flags: RecognitionFlags): Promise<Knowledge> {
  const overrides = await overridesFromFlags(flags);
  if (flags.project === undefined) {
    const { model = defaultModel(), vocabulary, flagBelow, language } = overrides;
    const search = methodsIn(overrides);
    return makeKnowledge({ model, vocabulary, flagBelow, language: language ?? undefined, search });
  }
  const { withService } = await import('./project.ts');
  return withService({ project: flags.project, overrides, readsOnly: true }, async (service) =>
    service.knowledge(),
  );
}
