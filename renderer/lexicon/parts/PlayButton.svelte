<script lang="ts">
  import Play from '@lucide/svelte/icons/play';
  import Square from '@lucide/svelte/icons/square';
  import type { Occurrence } from '../../../core/service/api/editing.ts';
  import { Button, formatTime } from '../../ui/index.ts';
  import { CONTEXT_SECONDS, isPlaying, play, stopPlaying } from './playing.svelte.ts';

  let { occurrence }: { occurrence: Occurrence } = $props();
  const playing = $derived(isPlaying(occurrence));
</script>

<Button
  small
  icon={playing ? Square : Play}
  label="{playing ? 'Stop' : 'Play in context'} at {formatTime(occurrence.start)}"
  onclick={() => (playing ? stopPlaying() : play(occurrence, CONTEXT_SECONDS))}
/>
