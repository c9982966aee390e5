<script lang="ts">
  import type { WordEdit } from '../../core/service/api/lexicon.ts';
  import { wordKey } from '../../core/transcript/words.ts';
  import { service } from '../connection/index.ts';
  import { Button, Dialog, Field, Notice } from '../ui/index.ts';
  import LabelFields from './parts/LabelFields.svelte';
  import { Loaded } from './parts/loaded.svelte.ts';
  import Phones from './parts/Phones.svelte';
  import Pronunciations from './parts/Pronunciations.svelte';
  import { changeUndoably } from './parts/undoable.ts';
  import { percent } from './parts/wording.ts';

  interface Props {
    initial: string;
    onadded: (word: string) => void;
    onclose: () => void;
  }

  let { initial, onadded, onclose }: Props = $props();
  let text = $derived(initial);
  let edits = $state.raw<Omit<WordEdit, 'text'>>({});
  let busy = $state(false);
  const word = $derived(wordKey(text.trim()));
  const suggested = new Loaded(() => service.suggestPronunciations(word ? [text.trim()] : []));
  const suggestion = $derived(suggested.value?.[0]);
  const guesses = $derived(suggestion?.pronunciations ?? []);
  const variants = $derived(
    edits.pronunciations ?? guesses.slice(0, 1).map(({ phones }) => phones),
  );

  async function add(): Promise<void> {
    if (busy) return;
    busy = true;
    // What is shown is what is stored, unless it is still that of an earlier spelling.
    const showsGuess = !suggested.loading && !suggestion?.known && variants.length > 0;
    const edit = { ...(showsGuess && { pronunciations: variants }), ...edits, text: text.trim() };
    if (await changeUndoably(() => service.saveWords([edit]), `Added “${edit.text}”`))
      onadded(word);
    busy = false;
  }
</script>

<Dialog title="Add a word" width={620} {onclose} onsubmit={add}>
  <Field
    label="Word"
    hint="With the capitals that it should have in transcripts."
    error={suggested.error}
  >
    <input bind:value={text} required maxlength="200" spellcheck="false" />
  </Field>
  {#if suggestion?.known}
    <Notice>Earmark knows this word already. What you change here replaces what it has.</Notice>
  {/if}
  <h3>Pronunciation</h3>
  {#if guesses.length > 1}
    <div class="row guesses" role="group" aria-label="Suggested pronunciations">
      {#each guesses as { phones, probability } (phones.join())}
        <Button
          small
          pressed={variants.some((variant) => variant.join() === phones.join())}
          onclick={() => (edits = { ...edits, pronunciations: [phones] })}
        >
          <Phones variants={[phones]} /> <span class="muted">{percent(probability)}</span>
        </Button>
      {/each}
    </div>
  {/if}
  <Pronunciations
    {variants}
    {word}
    onchange={(pronunciations) => (edits = { ...edits, pronunciations })}
  />
  <LabelFields labels={edits} onchange={(labels) => (edits = { ...edits, ...labels })} />
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={busy || word === ''}>Add</Button>
  {/snippet}
</Dialog>

<style>
  .guesses {
    flex-wrap: wrap;
  }
</style>
