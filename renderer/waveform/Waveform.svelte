<script lang="ts">
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { untrack } from 'svelte';
  import { preferences } from '../editor/preferences.svelte.ts';
  import type { Session } from '../editor/session.svelte.ts';
  import { keymap } from '../keys/keymap.svelte.ts';
  import { Button } from '../ui/index.ts';
  import { AudioDetail } from './audio-detail.svelte.ts';
  import Overview from './Overview.svelte';
  import SelectionBar from './SelectionBar.svelte';
  import Tracks from './Tracks.svelte';

  let { session }: { session: Session } = $props();

  const detail = untrack(() => new AudioDetail(session));
  const { viewport, player } = $derived(session);

  $effect(() => {
    const { time, mode } = player;
    if (mode === 'playing' && preferences.followPlayhead) untrack(() => viewport.follow(time));
  });
</script>

<section aria-label="Audio">
  <div class="bar row">
    <Overview {session} peaks={detail.peaks} />
    <Button
      small
      icon={ZoomOut}
      label="Zoom out"
      title={keymap.hint('zoomOut')}
      disabled={!viewport.canZoomOut}
      onclick={() => session.zoom(1 / 2)}
    />
    <Button
      small
      icon={ZoomIn}
      label="Zoom in"
      title={keymap.hint('zoomIn')}
      disabled={!viewport.canZoomIn}
      onclick={() => session.zoom(2)}
    />
  </div>
  <Tracks {session} {detail} />
  <div class="bar row">
    <SelectionBar {session} />
    <div class="grow"></div>
    <Button
      small
      variant="ghost"
      title={keymap.hint('toggleSpectrogram')}
      pressed={preferences.showSpectrogram}
      onclick={() => (preferences.showSpectrogram = !preferences.showSpectrogram)}
    >
      Spectrogram
    </Button>
    <Button
      small
      variant="ghost"
      pressed={preferences.showPhones}
      onclick={() => (preferences.showPhones = !preferences.showPhones)}
    >
      Phones
    </Button>
  </div>
</section>

<style>
  section {
    flex: none;
    padding: 6px var(--space-3) 2px;
    border-bottom: 1px solid var(--border);
  }
  .bar {
    gap: var(--space-1);
    margin-bottom: 2px;
  }
</style>
