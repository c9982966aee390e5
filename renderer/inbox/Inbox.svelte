<script lang="ts">
  import AudioLines from '@lucide/svelte/icons/audio-lines';
  import InboxIcon from '@lucide/svelte/icons/inbox';
  import { onDestroy, tick } from 'svelte';
  import type { SoundQuery } from '../../core/service/api/inbox.ts';
  import { service } from '../connection/index.ts';
  import AlphabetChoice from '../lexicon/parts/AlphabetChoice.svelte';
  import ListBox from '../lexicon/parts/ListBox.svelte';
  import { Loaded } from '../lexicon/parts/loaded.svelte.ts';
  import LoadFailed from '../lexicon/parts/LoadFailed.svelte';
  import Panes from '../lexicon/parts/Panes.svelte';
  import Phones from '../lexicon/parts/Phones.svelte';
  import { stopPlaying } from '../lexicon/parts/playing.svelte.ts';
  import { project, showScreen } from '../shell/index.ts';
  import { Badge, Button, EmptyState, plural, Progress, Screen } from '../ui/index.ts';
  import GroupDetails from './GroupDetails.svelte';
  import { nameOf } from './groups.ts';
  import SoundSearch from './SoundSearch.svelte';

  const loaded = new Loaded(
    () => service.listSoundGroups(),
    ['segments', 'history', 'recording-removed'],
  );
  const groups = $derived(loaded.value ?? []);
  const placeCount = $derived(groups.reduce((sum, group) => sum + group.occurrences.length, 0));

  // When the chosen group is gone, the one that has moved into its row takes over.
  let choice = $state({ id: '', index: 0 });
  const selected = $derived.by(() => {
    const index = groups.findIndex(({ id }) => id === choice.id);
    return index >= 0 ? index : Math.min(choice.index, groups.length - 1);
  });
  const group = $derived(groups[selected]);
  $effect(() => {
    if (group && group.id !== choice.id) choice = { id: group.id, index: selected };
  });

  let list = $state<ListBox>();
  let details = $state<GroupDetails>();
  let search = $state.raw<{ query?: SoundQuery; text?: string } | null>(null);

  $effect(() => list?.focus());
  onDestroy(stopPlaying);

  function pressInList(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === ' ') details?.playNext();
    else if (event.key === 'Enter') details?.startSpelling();
    else if (/^[1-9]$/.test(event.key)) details?.startSpelling(Number(event.key) - 1);
    // A letter goes on into the field that now has the focus.
    else return /^\p{L}$/u.test(event.key) ? details?.startSpelling() : undefined;
    event.preventDefault();
  }

  async function goOn(): Promise<void> {
    loaded.reload();
    await tick();
    list?.focus();
  }
</script>

<Screen
  title="New words"
  description={groups.length > 0
    ? `${plural(groups.length, 'word')} in ${plural(placeCount, 'place')}, grouped by sound`
    : 'Words that Earmark heard but does not know'}
  fill
>
  {#snippet actions()}
    <AlphabetChoice />
    <Button
      icon={AudioLines}
      disabled={project.recordings.length === 0}
      onclick={() => (search = {})}
    >
      Search by sound
    </Button>
  {/snippet}

  {#if loaded.error}
    <LoadFailed title="The new words could not be listed" text={loaded.error} onretry={goOn} />
  {:else if !loaded.value}
    <Progress label="Grouping new words" value={null} />
  {:else if project.recordings.length === 0}
    <EmptyState
      icon={InboxIcon}
      title="No recordings yet"
      text="Unknown words from all of this project's recordings gather here, so that you spell each one only once."
    >
      <Button variant="primary" onclick={() => showScreen('home')}>Add recordings</Button>
    </EmptyState>
  {:else if !group}
    <EmptyState
      icon={InboxIcon}
      title="No new words are waiting"
      text="If you expected one, it may have been taken for words that Earmark knows. Search by sound to find it."
    />
  {:else}
    <Panes list={groupList}>
      {#key group.id}
        <GroupDetails
          bind:this={details}
          {group}
          others={groups.filter((other) => other !== group)}
          onsearch={(query, text) => (search = { query, text })}
          ondone={goOn}
          onleave={() => list?.focus()}
        />
      {/key}
    </Panes>
  {/if}
</Screen>

{#snippet groupList()}
  <ListBox
    bind:this={list}
    label="New words"
    count={groups.length}
    {selected}
    onselect={(index) => (choice = { id: groups[index].id, index })}
    onkey={pressInList}
  >
    {#snippet row(index)}
      <div class="grow">
        <p class="truncate">{nameOf(groups[index])}</p>
        <p class="small muted truncate"><Phones variants={[groups[index].phones]} /></p>
      </div>
      <Badge tone={groups[index].occurrences.length > 1 ? 'unknown' : undefined}>
        {groups[index].occurrences.length}<span class="visually-hidden"> heard</span>
      </Badge>
    {/snippet}
  </ListBox>
  <p class="keys small muted">
    <span><kbd>Space</kbd> play</span>
    <span><kbd>1</kbd>–<kbd>5</kbd> pick</span>
    <span><kbd>Enter</kbd> spell</span>
  </p>
{/snippet}

{#if search}<SoundSearch {...search} onclose={() => (search = null)} />{/if}

<style>
  .keys {
    display: flex;
    flex-wrap: wrap;
    gap: var(--space-1) var(--space-3);
    padding: var(--space-2) var(--space-3) var(--space-2) var(--space-5);
    border-top: 1px solid var(--border);
  }
</style>
