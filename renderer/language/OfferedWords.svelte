<script lang="ts">
  import type { OfferedWord } from '../../core/service/api/language.ts';
  import type { WordSuggestion } from '../../core/service/api/lexicon.ts';
  import { service } from '../connection/index.ts';
  import SuggestionsDialog from '../lexicon/SuggestionsDialog.svelte';
  import { attempt, Button, plural, Switch } from '../ui/index.ts';
  import Card from './Card.svelte';
  import { whole } from './wording.ts';

  let { words }: { words: OfferedWord[] } = $props();
  const MOST_SHOWN = 40;
  /** More than anyone reads through in one go; the rest are offered next. */
  const MOST_AT_ONCE = 2000;

  let onlyRepeated = $state(false);
  let busy = $state(false);
  let suggestions = $state.raw<WordSuggestion[]>();
  const repeated = $derived(words.filter(({ count }) => count > 1));
  const canNarrow = $derived(repeated.length > 0 && repeated.length < words.length);
  const chosen = $derived(onlyRepeated && canNarrow ? repeated : words);
  const batch = $derived(chosen.slice(0, MOST_AT_ONCE).map(({ text }) => text));

  async function review(): Promise<void> {
    busy = true;
    suggestions = await attempt(() => service.suggestPronunciations(batch));
    busy = false;
  }

  function close(): void {
    suggestions = undefined;
  }
</script>

<Card
  title="New words in your documents"
  text="Earmark cannot write these until they are in its vocabulary."
>
  {#snippet actions()}
    <Button disabled={busy} onclick={review}>Review {plural(batch.length, 'word')}…</Button>
  {/snippet}
  <ul class="row" aria-label="New words">
    {#each chosen.slice(0, MOST_SHOWN) as { text, count } (text)}
      <li class="word">
        {text}
        {#if count > 0}<span class="small muted numeric" title="Uses">{whole(count)}</span>{/if}
      </li>
    {/each}
    {#if chosen.length > MOST_SHOWN}
      <li class="muted">and {whole(chosen.length - MOST_SHOWN)} more</li>
    {/if}
  </ul>
  {#if canNarrow}
    <Switch
      label="Leave out words used only once, which are often typing errors"
      bind:checked={onlyRepeated}
    />
  {/if}
</Card>

{#if suggestions}
  <SuggestionsDialog {suggestions} onback={close} onadded={close} onclose={close} />
{/if}

<style>
  ul {
    flex-wrap: wrap;
    gap: 6px;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .word {
    padding: 2px var(--space-2);
    border-radius: var(--radius);
    background: var(--word-soft);
  }
  .word span {
    margin-left: 2px;
  }
</style>
