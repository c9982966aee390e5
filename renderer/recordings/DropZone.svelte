<!-- @component Takes files dropped anywhere on the window. -->
<script lang="ts">
  import AudioLines from '@lucide/svelte/icons/audio-lines';
  import Users from '@lucide/svelte/icons/users';
  import { EmptyState, attempt } from '../ui/index.ts';
  import { addDroppedFiles, expectRecording } from './actions.ts';

  let over = $state<'plain' | 'stereo' | null>(null);

  function isStereo({ target }: DragEvent): boolean {
    return target instanceof Element && target.closest('[data-stereo]') !== null;
  }

  /** Takes a drag of files before the text editor, which would paste their bytes. */
  function claim(event: DragEvent): boolean {
    if (!event.dataTransfer?.types.includes('Files')) return false;
    event.preventDefault();
    event.stopPropagation();
    return !document.querySelector('dialog:modal');
  }

  function hover(event: DragEvent): void {
    if (!claim(event)) return;
    if (!over) expectRecording();
    over = isStereo(event) ? 'stereo' : 'plain';
  }

  function leave({ relatedTarget }: DragEvent): void {
    if (relatedTarget === null) over = null;
  }

  function drop(event: DragEvent): void {
    over = null;
    if (!claim(event)) return;
    const files = [...(event.dataTransfer?.files ?? [])];
    void attempt(() => addDroppedFiles(files, { speakerPerChannel: isStereo(event) }));
  }
</script>

<!-- A drop counts only if the last event was claimed, and over a new element that is an enter. -->
<svelte:window
  ondragentercapture={hover}
  ondragovercapture={hover}
  ondragleavecapture={leave}
  ondropcapture={drop}
/>

{#if over}
  <!-- A cancelled drag may end without a last event, but the pointer is silent during one. -->
  <div class="overlay" role="presentation" onpointermove={() => (over = null)}>
    <div class="target" class:over={over === 'plain'}>
      <EmptyState icon={AudioLines} title="Drop to transcribe" />
    </div>
    <div class="target" class:over={over === 'stereo'} data-stereo>
      <EmptyState
        icon={Users}
        title="As two speakers"
        text="For a stereo file with one person on each channel."
      />
    </div>
  </div>
{/if}

<style>
  .overlay {
    position: fixed;
    z-index: 60;
    inset: 0;
    display: grid;
    grid-template-columns: 3fr 1fr;
    gap: var(--space-4);
    padding: var(--space-5);
    background: var(--bg);
  }
  .target {
    display: flex;
    border: 2px dashed var(--border-strong);
    border-radius: var(--radius-large);
  }
  .over {
    border-color: var(--accent);
    background: var(--surface);
  }
</style>
