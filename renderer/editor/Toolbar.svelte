<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { keymap } from '../keys/keymap.svelte.ts';
  import { project } from '../shell/index.ts';
  import Transport from '../transport/Transport.svelte';
  import { Button, Segmented } from '../ui/index.ts';
  import { setHideFillers, stepHistory, toggleLoop } from './actions.ts';
  import type { Session } from './session.svelte.ts';

  let { session, onshortcuts }: { session: Session; onshortcuts: () => void } = $props();

  const VIEWS = [
    { value: 'verbatim', label: 'Verbatim' },
    { value: 'clean', label: 'Clean' },
  ];
  const saveKind = $derived(session.saveState.kind);
</script>

<div class="toolbar row">
  <Transport
    player={session.player}
    duration={session.recording.duration}
    onloop={() => toggleLoop(session)}
  />
  <div class="grow"></div>
  <p class="save-state row small {saveKind}">
    {#if saveKind === 'saved'}
      <Check size={14} /> Saved
    {:else if saveKind === 'saving'}
      Saving…
    {:else}
      <TriangleAlert size={14} /> Not saved
    {/if}
  </p>
  <Button
    icon={Undo2}
    label="Undo"
    title={keymap.hint('undo', project.history.undo ? `Undo: ${project.history.undo}` : 'Undo')}
    disabled={project.history.undo === null && saveKind === 'saved'}
    onclick={() => stepHistory(session, 'undo')}
  />
  <Button
    icon={Redo2}
    label="Redo"
    title={keymap.hint('redo', project.history.redo ? `Redo: ${project.history.redo}` : 'Redo')}
    disabled={project.history.redo === null}
    onclick={() => stepHistory(session, 'redo')}
  />
  <div class="view" title={keymap.hint('toggleFillers', 'Clean hides fillers here and in exports')}>
    <Segmented
      label="Fillers"
      options={VIEWS}
      bind:value={
        () => (project.settings.hideFillers ? 'clean' : 'verbatim'),
        (view) => setHideFillers(session, view === 'clean')
      }
    />
  </div>
  <Button
    icon={Keyboard}
    label="Keyboard shortcuts"
    title={keymap.hint('shortcuts')}
    onclick={onshortcuts}
  />
</div>

<style>
  .toolbar {
    gap: var(--space-1);
    padding: 6px var(--space-3);
    border-bottom: 1px solid var(--border);
  }
  .save-state {
    gap: var(--space-1);
    padding-right: var(--space-2);
    color: var(--text-muted);
    white-space: nowrap;
  }
  .failed {
    color: var(--danger);
  }
  .view {
    display: flex;
    margin: 0 var(--space-2);
  }
</style>
