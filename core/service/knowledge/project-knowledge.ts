import { outsideWrites, type Database } from '../../store/database.ts';
import { readAdapter } from '../adaptation/adapter.ts';
import type { ProjectSettings } from '../api/project.ts';
import { readProjectModel } from '../language/training.ts';
import { readTaughtWords } from '../lexicon/taught-words.ts';
import { makeKnowledge } from './defaults.ts';
import type { Knowledge } from './knowledge.ts';

interface Sources {
  database: Database;
  settings(): ProjectSettings;
  vocabulary?: ReadonlySet<string>;
}

/** Reads a project's knowledge from its file alone, again after each change by anyone. */
export class KnowledgeReader {
  readonly #sources: Sources;
  #latest: { knowledge: Knowledge; outsideWrites: number } | undefined;

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  current(): Knowledge {
    const writes = outsideWrites(this.#sources.database);
    if (this.#latest?.outsideWrites !== writes) {
      this.#latest = { knowledge: this.#read(), outsideWrites: writes };
    }
    return this.#latest.knowledge;
  }

  forget(): void {
    this.#latest = undefined;
  }

  #read(): Knowledge {
    const { database, settings, vocabulary } = this.#sources;
    const { model, flagBelow, unknownModel, fillerModel, rejection } = settings();
    return makeKnowledge({
      ...readTaughtWords(database),
      projectModel: readProjectModel(database),
      adapter: readAdapter(database),
      vocabulary,
      model,
      flagBelow,
      search: { unknownModel, fillerModel, rejection },
    });
  }
}
