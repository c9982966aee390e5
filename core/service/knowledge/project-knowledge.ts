import { repeatedCorrections, withMisspellings } from '../../drafts/lessons/past-corrections.ts';
import { makeKnowledge, type Knowledge } from '../../engine/knowledge.ts';
import { methodsIn } from '../../search/choices.ts';
import { countCorrections } from '../../store/correction-counts.ts';
import { outsideWrites } from '../../store/database.ts';
import type { Database } from '../../store/types.ts';
import { readAdapter } from '../adaptation/adapter.ts';
import type { ProjectSettings } from '../api/project.ts';
import { readProjectModel } from '../language/stored-model.ts';
import { readTaughtWords } from '../lexicon/taught-words.ts';

interface Sources {
  database: Database;
  settings(): ProjectSettings;
  vocabulary?: ReadonlySet<string>;
  onChange(options?: { searchAll?: boolean }): void;
}

/** Reads a project's knowledge from its file alone, again after each change by anyone. */
export class ProjectKnowledge {
  readonly #sources: Sources;
  #latest: { knowledge: Knowledge; outsideWrites: number } | undefined;

  constructor(sources: Sources) {
    this.#sources = sources;
  }

  /** Can be sent to a worker, where `loadKnowledge` makes a lexicon and language model of it. */
  current(): Knowledge {
    const writes = outsideWrites(this.#sources.database);
    if (this.#latest?.outsideWrites !== writes) {
      this.#latest = { knowledge: this.#read(), outsideWrites: writes };
    }
    return this.#latest.knowledge;
  }

  /**
   * Call after changing words, language model or speaker adaptation; undo and redo do so by
   * themselves. The stretches that added or removed words could change are searched again in the
   * background; with `searchAll`, or with another acoustic model, every stretch is.
   */
  changed(options?: { searchAll?: boolean }): void {
    this.forget();
    this.#sources.onChange(options);
  }

  /** Call after corrections were stored or removed. Most of them teach nothing new. */
  correctionsChanged(): void {
    const { version } = this.current();
    this.forget();
    if (this.current().version !== version) this.#sources.onChange();
  }

  forget(): void {
    this.#latest = undefined;
  }

  #read(): Knowledge {
    const { database, settings, vocabulary } = this.#sources;
    const { model, language, flagBelow, ...chosen } = settings();
    const taught = readTaughtWords(database);
    const corrections = countCorrections(database);
    return makeKnowledge({
      ...taught,
      added: withMisspellings(taught.added, corrections),
      corrections: repeatedCorrections(corrections),
      projectModel: readProjectModel(database),
      adapter: readAdapter(database, model),
      vocabulary,
      model,
      language: language ?? undefined,
      flagBelow,
      search: methodsIn(chosen),
    });
  }
}
