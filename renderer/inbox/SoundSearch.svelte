<!-- @component Finds places that sound like a word, whatever the transcripts have there. -->
<script lang="ts">
  import { onDestroy, onMount } from 'svelte';
  import { SvelteSet } from 'svelte/reactivity';
  import { messageOf } from '../../core/errors.ts';
  import { parsePhones } from '../../core/lexicon/ipa.ts';
  import type { SoundMatch, SoundQuery, SoundSearch } from '../../core/service/api/inbox.ts';
  import { wordKey } from '../../core/transcript/words.ts';
  import { service } from '../connection/index.ts';
  import OccurrenceRow from '../lexicon/parts/OccurrenceRow.svelte';
  import Phones from '../lexicon/parts/Phones.svelte';
  import { placeKey, placeOf, stopPlaying } from '../lexicon/parts/playing.svelte.ts';
  import Rows from '../lexicon/parts/Rows.svelte';
  import { changeUndoably } from '../lexicon/parts/undoable.ts';
  import { percent } from '../lexicon/parts/wording.ts';
  import { Badge, Button, Dialog, Field, Notice, plural, Progress } from '../ui/index.ts';

  interface Props {
    /** Searched for at once. */
    query?: SoundQuery;
    /** How the word is spelled, if that is known. */
    text?: string;
    onclose: () => void;
  }

  let { query, text = '', onclose }: Props = $props();
  const BETWEEN_SLASHES = /^\/(.+)\/$/;

  let typed = $derived(query && 'text' in query ? query.text : '');
  let spelling = $derived(text);
  let found = $state.raw<SoundSearch | null>(null);
  let error = $state<string | null>(null);
  let busy = $state(false);
  const ticked = new SvelteSet<string>();
  const chosen = $derived(found?.matches.filter((match) => ticked.has(placeKey(match))) ?? []);
  const canWrite = $derived(!busy && chosen.length > 0 && spelling.trim() !== '');

  onMount(() => void (query && search(() => query)));
  onDestroy(stopPlaying);

  function typedQuery(): SoundQuery {
    const phones = BETWEEN_SLASHES.exec(typed.trim())?.[1];
    if (phones) return { phones: parsePhones(phones) };
    spelling = typed.trim();
    return { text: typed.trim() };
  }

  async function search(makeQuery: () => SoundQuery): Promise<void> {
    busy = true;
    found = error = null;
    ticked.clear();
    try {
      found = await service.searchBySound(makeQuery());
    } catch (failure) {
      error = messageOf(failure);
    }
    busy = false;
  }

  function isSpelledSo(match: SoundMatch): boolean {
    return match.kind === 'word' && wordKey(match.text) === wordKey(spelling);
  }

  /** Leaves out what a person has already settled. */
  function tickAll(): void {
    if (chosen.length > 0) return ticked.clear();
    const open = found?.matches.filter((match) => !match.reviewed) ?? [];
    for (const match of open) ticked.add(placeKey(match));
  }

  async function write(): Promise<void> {
    if (!canWrite) return;
    busy = true;
    const word = spelling.trim();
    const worked = await changeUndoably(
      () => service.spellOccurrences(chosen.map(placeOf), { text: word }),
      `Wrote “${word}” in ${plural(chosen.length, 'place')}`,
    );
    busy = false;
    if (worked) onclose();
  }

  function writeOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    void write();
  }
</script>

<Dialog title="Search by sound" width={720} {onclose} onsubmit={() => search(typedQuery)}>
  <div class="row query">
    <div class="grow">
      <Field label="A word, or its phones between slashes">
        <input
          bind:value={typed}
          placeholder="Ashlund, or /AE SH L AH N D/"
          maxlength="200"
          spellcheck="false"
        />
      </Field>
    </div>
    <Button type="submit" disabled={busy || typed.trim() === ''}>Search</Button>
  </div>
  <div class="results stack">
    {#if error}
      <Notice tone="danger">{error}</Notice>
    {:else if found}
      <p class="muted" role="status">
        {found.matches.length > 0 ? plural(found.matches.length, 'place') : 'Nothing'} found for
        <Phones variants={found.pronunciations} />.
        {#if found.matches.length > 0}Listen, and tick those that are this word.{/if}
      </p>
      <Rows label="Matches" items={found.matches}>
        {#snippet row(match)}
          {@const key = placeKey(match)}
          {@const onchange = (checked: boolean) => (checked ? ticked.add(key) : ticked.delete(key))}
          <OccurrenceRow
            occurrence={match}
            unknown={match.kind === 'unknown'}
            tick={{ checked: ticked.has(key), onchange }}
          >
            {#if isSpelledSo(match)}
              <Badge tone="success">Spelled so</Badge>
            {:else if match.reviewed}
              <Badge>Reviewed</Badge>
            {/if}
            <span class="small muted numeric">{percent(match.score)} alike</span>
          </OccurrenceRow>
        {/snippet}
      </Rows>
    {:else if busy}
      <Progress label="Searching the recordings" value={null} />
    {:else}
      <p class="muted">
        Earmark listens through all recordings, so it also finds places where the word was taken for
        other words.
      </p>
    {/if}
  </div>
  {#snippet actions()}
    {#if found && found.matches.length > 0}
      <Button variant="ghost" onclick={tickAll}>
        {chosen.length > 0 ? 'Untick all' : 'Tick all'}
      </Button>
      <label class="row grow">
        Spelling
        <input
          class="grow"
          bind:value={spelling}
          maxlength="200"
          spellcheck="false"
          onkeydown={writeOnEnter}
        />
      </label>
      <Button variant="primary" disabled={!canWrite} onclick={write}>
        Write in {plural(chosen.length, 'place')}
      </Button>
    {:else}
      <Button onclick={onclose}>Cancel</Button>
    {/if}
  {/snippet}
</Dialog>

<style>
  .query {
    align-items: flex-end;
  }
  .results {
    height: 380px;
    overflow-y: auto;
  }
</style>
