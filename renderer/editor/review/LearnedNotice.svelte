<!-- @component What the last answer fixed elsewhere, to look at or take back. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { service } from '../../connection/index.ts';
  import { Button, plural } from '../../ui/index.ts';
  import { goTo } from '../actions.ts';
  import { panels } from '../panels/panels.svelte.ts';
  import OccurrenceList from '../panels/OccurrenceList.svelte';
  import type { Session } from '../session.svelte.ts';

  let { session }: { session: Session } = $props();

  const MOST_NAMED = 3;

  async function undo(id: number): Promise<void> {
    panels.learned = null;
    await session.edit(() => service.undoLearnedChanges(id));
  }
</script>

<div role="status">
  {#if panels.learned}
    {@const { id, words, places } = panels.learned}
    <div class="learned">
      {#if panels.showsLearned}
        <div class="places">
          <OccurrenceList
            label="Places fixed by learning"
            occurrences={places}
            recordingId={session.recording.id}
            onchoose={(place) => goTo(session, place, { play: true })}
          />
        </div>
      {/if}
      <div class="summary row small">
        <p class="grow">
          {#if words.length > 0}<strong>{words.slice(0, MOST_NAMED).join(', ')}</strong>: fixed{:else}Fixed{/if}
          in {plural(places.length, 'more place')}
        </p>
        <Button
          small
          aria-label="Look at them"
          pressed={panels.showsLearned}
          onclick={() => (panels.showsLearned = !panels.showsLearned)}
        >
          Look
        </Button>
        <Button small aria-label="Undo them" onclick={() => undo(id)}>Undo</Button>
        <Button small icon={X} label="Keep them" onclick={() => (panels.learned = null)} />
      </div>
    </div>
  {/if}
</div>

<style>
  .learned {
    border-top: 1px solid var(--border);
    background: var(--success-soft);
  }
  .places {
    max-height: 32vh;
    padding: var(--space-2) var(--space-3) 0;
    overflow-y: auto;
    border-bottom: 1px solid var(--border);
  }
  .summary {
    gap: var(--space-1);
    padding: 6px var(--space-1) 6px var(--space-3);
    line-height: 1.3;
    overflow-wrap: anywhere;
  }
  strong {
    font-weight: 600;
  }
</style>
