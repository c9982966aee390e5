<script lang="ts" module>
  /** Someone who labels one word will label the next. */
  let showsMore = $state(false);
</script>

<script lang="ts">
  import Volume from '@lucide/svelte/icons/volume-2';
  import { tick } from 'svelte';
  import type { GroupSpelling, SoundGroup } from '../../core/service/api/inbox.ts';
  import { wordKey } from '../../core/transcript/words.ts';
  import { service } from '../connection/index.ts';
  import LabelFields from '../lexicon/parts/LabelFields.svelte';
  import { Loaded } from '../lexicon/parts/loaded.svelte.ts';
  import Pronunciations from '../lexicon/parts/Pronunciations.svelte';
  import { Button } from '../ui/index.ts';
  import { nameOf } from './groups.ts';

  interface Props {
    group: SoundGroup;
    /** Such as "3 places". */
    amount: string;
    disabled: boolean;
    onspell: (spelling: GroupSpelling) => void;
    onplay: () => void;
    onleave: () => void;
  }

  let { group, amount, disabled, onspell, onplay, onleave }: Props = $props();
  const id = $props.id();
  const MOST_PROPOSALS = 5;

  let input: HTMLInputElement;
  let typed = $state<string | null>(null);
  let edits = $state.raw<Omit<GroupSpelling, 'text'>>({});
  const text = $derived(typed ?? nameOf(group));
  const proposals = $derived(group.spellings.slice(0, MOST_PROPOSALS));
  const known = new Loaded(() => service.getWord(wordKey(text)), ['knowledge']);
  const labels = $derived({ wordClass: group.wordClass, ...known.value, ...edits });

  export function spelling(): string {
    return text.trim();
  }

  export function start(proposal?: number): void {
    input.focus();
    input.select();
    if (proposal === undefined || proposal >= proposals.length) return;
    typed = proposals[proposal];
    void tick().then(() => input.select());
  }

  function submit(event: Event): void {
    event.preventDefault();
    if (!disabled) onspell({ ...edits, text: spelling() });
  }
</script>

<form class="card stack" aria-label="Spell this word" onsubmit={submit}>
  <label for={id}><h2>How is it spelled?</h2></label>
  <div class="row">
    <Button variant="secondary" icon={Volume} label="Play the next occurrence" onclick={onplay} />
    <input
      {id}
      class="grow spelling"
      required
      pattern=".*\S.*"
      maxlength="200"
      spellcheck="false"
      aria-describedby="{id}-effect"
      bind:this={input}
      bind:value={() => text, (value) => (typed = value)}
      onkeydown={({ key }) => key === 'Escape' && onleave()}
    />
    <Button type="submit" variant="primary" {disabled}>Spell in {amount}</Button>
  </div>
  {#if proposals.length > 1}
    <div class="row proposals" role="group" aria-label="Proposed spellings">
      {#each proposals as proposal, index (proposal)}
        <Button small pressed={proposal === text} onclick={() => start(index)}>
          <kbd aria-hidden="true">{index + 1}</kbd>{proposal}
        </Button>
      {/each}
    </div>
  {/if}
  <p id="{id}-effect" class="small muted">
    {known.value
      ? 'Earmark knows this word already.'
      : 'The word joins the lexicon, and Earmark looks for it in all recordings.'}
  </p>
  <details bind:open={showsMore} oninvalidcapture={() => (showsMore = true)}>
    <summary>Pronunciation and labels</summary>
    <div class="stack more">
      <p class="small muted">
        These phones are what was heard. Left unchanged, they are refined from the spelling and the
        audio.
      </p>
      <Pronunciations
        variants={edits.pronunciations ?? [group.phones]}
        word={wordKey(text)}
        onchange={(pronunciations) => (edits = { ...edits, pronunciations })}
      />
      <LabelFields {labels} onchange={(changed) => (edits = { ...edits, ...changed })} />
    </div>
  </details>
</form>

<style>
  .spelling {
    font-size: var(--text-reading);
  }
  .proposals {
    flex-wrap: wrap;
  }
  summary {
    width: fit-content;
    font-weight: 550;
    cursor: pointer;
  }
  .more {
    padding-top: var(--space-2);
  }
</style>
