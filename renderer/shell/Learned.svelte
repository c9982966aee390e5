<!-- @component Says what a new search changed after learning, and lets the person look or undo. -->
<script lang="ts">
  import type { LearnedChanges } from '../../core/service/api/editing.ts';
  import { onServiceEvent, service } from '../connection/index.ts';
  import { Button, Dialog, attempt, formatTime, plural, toast } from '../ui/index.ts';
  import SidebarItem from './SidebarItem.svelte';
  import { registerCommands } from './commands.svelte.ts';
  import { navigation, showPlace } from './navigation.svelte.ts';

  const MOST_NAMED = 3;
  const MOST_LISTED = 300;

  let latest = $state.raw<LearnedChanges | null>(null);
  let shown = $state.raw<LearnedChanges | null>(null);

  function describe({ words, places }: LearnedChanges): string {
    if (words.length === 0) return `Searched again: changed ${plural(places.length, 'place')}`;
    const quoted = words.map((word) => `“${word}”`).join(', ');
    const learned = words.length > MOST_NAMED ? plural(words.length, 'word') : quoted;
    return `Learned ${learned}: fixed in ${plural(places.length, 'more place')}`;
  }

  function announce(changes: LearnedChanges): void {
    latest = changes;
    // The editor says so itself, beside the text.
    if (navigation.screen === 'editor') return;
    const actions = [
      { label: 'Show', run: () => (shown = changes) },
      { label: 'Undo', run: () => undo(changes) },
    ];
    toast(describe(changes), { tone: 'success', actions });
  }

  async function undo({ id }: LearnedChanges): Promise<void> {
    shown = null;
    await service.undoLearnedChanges(id);
    if (latest?.id === id) latest = null;
  }

  function visit(place: LearnedChanges['places'][number]): void {
    shown = null;
    showPlace(place, { play: true });
  }

  $effect(() =>
    onServiceEvent((event) => {
      if (event.type === 'learned' && event.changes.places.length > 0) announce(event.changes);
    }),
  );
  $effect(() =>
    registerCommands([
      {
        id: 'view.learned',
        label: 'What learning changed…',
        menu: 'View',
        group: 50,
        enabled: () => latest !== null,
        run: () => (shown = latest),
      },
    ]),
  );
</script>

{#if shown}
  {@const changes = shown}
  <Dialog title={describe(changes)} width={720} onclose={() => (shown = null)}>
    <div>
      {#each changes.places.slice(0, MOST_LISTED) as place (place)}
        <SidebarItem onclick={() => visit(place)}>
          <span class="grow">
            <span class="muted">{place.before} <del>{place.was}</del></span>
            <strong>{place.text}</strong>
            <span class="muted">{place.after}</span>
          </span>
          <span class="where small muted truncate">{place.recordingName}</span>
          <span class="small muted numeric">{formatTime(place.start)}</span>
        </SidebarItem>
      {/each}
    </div>
    {#if changes.places.length > MOST_LISTED}
      <p class="muted">And {plural(changes.places.length - MOST_LISTED, 'more place')}.</p>
    {/if}
    {#snippet actions()}
      <Button onclick={() => attempt(() => undo(changes))}>Undo these changes</Button>
      <Button variant="primary" onclick={() => (shown = null)}>Keep them</Button>
    {/snippet}
  </Dialog>
{/if}

<style>
  .where {
    max-width: 25%;
  }
</style>
