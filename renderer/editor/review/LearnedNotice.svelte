<!-- @component What the last answer fixed elsewhere, to look at or take back. -->
<script lang="ts">
  import Sparkles from '@lucide/svelte/icons/sparkles';
  import { service } from '../../connection/index.ts';
  import { Button, plural } from '../../ui/index.ts';
  import { goTo } from '../actions.ts';
  import { panels } from '../panels/panels.svelte.ts';
  import OccurrenceList from '../panels/OccurrenceList.svelte';
  import type { Session } from '../session.svelte.ts';

  let { session }: { session: Session } = $props();

  async function undo(id: number): Promise<void> {
    panels.learned = null;
    await session.edit(() => service.undoLearnedChanges(id));
  }
</script>

<div role="status">
  {#if panels.learned}
    {@const { id, words, places } = panels.learned}
    <div class="learned stack">
      <p class="row">
        <Sparkles size={15} />
        <span class="grow">
          {#if words.length > 0}<strong>{words.slice(0, 3).join(', ')}</strong>: fixed{:else}Fixed{/if}
          in {plural(places.length, 'more place')}
        </span>
      </p>
      <div class="row">
        <Button
          small
          aria-expanded={panels.showsLearned}
          onclick={() => (panels.showsLearned = !panels.showsLearned)}
        >
          {panels.showsLearned ? 'Hide them' : 'Look at them'}
        </Button>
        <Button small onclick={() => undo(id)}>Undo them</Button>
      </div>
      {#if panels.showsLearned}
        <OccurrenceList
          label="Places fixed by learning"
          occurrences={places}
          recordingId={session.recording.id}
          onchoose={(place) => goTo(session, place, { play: true })}
        />
      {/if}
    </div>
  {/if}
</div>

<style>
  .learned {
    gap: var(--space-2);
    padding: var(--space-2) var(--space-3) var(--space-3);
    border-radius: var(--radius-large);
    background: var(--success-soft);
    overflow-wrap: anywhere;
  }
  strong {
    font-weight: 600;
  }
</style>
