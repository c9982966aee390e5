<script lang="ts">
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import Repeat from '@lucide/svelte/icons/repeat';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { preferences } from '../editor/preferences.svelte.ts';
  import { keymap } from '../keys/keymap.svelte.ts';
  import { Button, formatTime } from '../ui/index.ts';
  import PlaybackOptions from './PlaybackOptions.svelte';
  import { RATES, type Player } from './player.svelte.ts';

  interface Props {
    player: Player;
    duration: number;
    onloop: () => void;
  }

  let { player, duration, onloop }: Props = $props();
  let showsOptions = $state(false);
</script>

<div class="transport row" role="group" aria-label="Playback">
  <Button
    icon={RotateCcw}
    label="Skip back"
    title={keymap.hint('skipBack')}
    onclick={() => player.skip(-1)}
  />
  <Button
    variant="primary"
    icon={player.isRunning ? Pause : Play}
    label={player.isRunning ? 'Pause' : 'Play'}
    title={keymap.hint('playPause')}
    onclick={() => player.toggle()}
  />
  <Button
    icon={RotateCw}
    label="Skip forward"
    title={keymap.hint('skipForward')}
    onclick={() => player.skip(1)}
  />
  <Button
    icon={Repeat}
    label="Loop"
    title={keymap.hint('loop')}
    pressed={player.loop !== null}
    onclick={onloop}
  />
  <p class="clock numeric" role="timer" aria-label="Position">
    {formatTime(player.time)} <span class="muted">/ {formatTime(duration)}</span>
  </p>
  <select
    aria-label="Speed"
    title="Speed ({keymap.label('slower')}, {keymap.label('faster')})"
    bind:value={() => preferences.rate, (rate) => player.setRate(rate)}
  >
    {#each RATES as rate (rate)}<option value={rate}>{rate}×</option>{/each}
  </select>
  <Button
    icon={SlidersHorizontal}
    label="Playback and typing"
    onclick={() => (showsOptions = true)}
  />
  {#if player.mode === 'waiting for typing'}
    <span class="small muted truncate">Paused while you type</span>
  {/if}
</div>

{#if showsOptions}<PlaybackOptions onclose={() => (showsOptions = false)} />{/if}

<style>
  .transport {
    gap: var(--space-1);
    min-width: 0;
  }
  .clock {
    padding: 0 var(--space-2);
    white-space: nowrap;
  }
  select {
    min-height: 28px;
    padding: 0 var(--space-1);
    border-color: var(--border);
  }
</style>
