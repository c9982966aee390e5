<script lang="ts">
  import type { WordLabels } from '../../../core/service/api/lexicon.ts';
  import { WORD_CLASSES, type WordClass } from '../../../core/transcript/types.ts';
  import { Field } from '../../ui/index.ts';
  import { commitWhenLeft } from './unsaved.ts';
  import { CLASS_NAMES } from './wording.ts';

  interface Props {
    labels: Partial<WordLabels>;
    onchange: (changed: Partial<WordLabels>) => unknown;
  }

  let { labels, onchange }: Props = $props();
  const TEXTS = [
    { key: 'language', label: 'Language' },
    { key: 'gloss', label: 'Gloss' },
    { key: 'note', label: 'Note' },
  ] as const;

  let typed: Partial<WordLabels> | null = null;
  commitWhenLeft(commit);

  function commit(): unknown {
    const changed = typed;
    typed = null;
    return changed && onchange(changed);
  }
</script>

<div class="labels">
  <Field label="Class">
    <select
      value={labels.wordClass ?? 'other'}
      onchange={(event) => onchange({ wordClass: event.currentTarget.value as WordClass })}
    >
      {#each WORD_CLASSES as name (name)}<option value={name}>{CLASS_NAMES[name]}</option>{/each}
    </select>
  </Field>
  {#each TEXTS as { key, label } (key)}
    <Field {label}>
      <input
        value={labels[key] ?? ''}
        maxlength="1000"
        oninput={(event) => (typed = { ...typed, [key]: event.currentTarget.value.trim() })}
        onchange={commit}
      />
    </Field>
  {/each}
</div>

<style>
  .labels {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-3);
  }
</style>
