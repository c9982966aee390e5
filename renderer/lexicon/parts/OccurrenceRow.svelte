<!-- @component One place in a recording, to hear alone or in context, or to open in the editor. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Occurrence } from '../../../core/service/api/editing.ts';
  import { showPlace } from '../../shell/index.ts';
  import { formatTime } from '../../ui/index.ts';
  import PlayButton from './PlayButton.svelte';
  import { isPlaying, play } from './playing.svelte.ts';

  interface Props {
    occurrence: Occurrence;
    /** Gives the row a checkbox. */
    tick?: { checked: boolean; onchange: (checked: boolean) => void };
    unknown?: boolean;
    /** Shown after the recording's name. */
    detail?: Snippet;
    children?: Snippet;
  }

  let { occurrence, tick, unknown, detail, children }: Props = $props();
  const where = $derived(`${occurrence.recordingName}, ${formatTime(occurrence.start)}`);
</script>

<li class="row" class:playing={isPlaying(occurrence)}>
  {#if tick}
    <input
      type="checkbox"
      aria-label="Include {where}"
      checked={tick.checked}
      onchange={(event) => tick.onchange(event.currentTarget.checked)}
    />
  {/if}
  <PlayButton {occurrence} />
  <div class="grow">
    <p>
      {occurrence.before}
      <button
        type="button"
        class={['word', unknown ? 'token-unknown' : 'plain']}
        title="Play only this"
        onclick={() => play(occurrence, 0)}
      >
        {occurrence.text || '(nothing)'}
      </button>
      {occurrence.after}
    </p>
    <p class="row small muted">
      <button
        type="button"
        class="where truncate"
        title="Show in the transcript"
        onclick={() => showPlace(occurrence)}
      >
        {where}
      </button>
      {@render detail?.()}
    </p>
  </div>
  {@render children?.()}
</li>

<style>
  li {
    padding: var(--space-2);
    border-top: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
  .playing {
    background: var(--accent-soft);
  }
  button {
    border: 0;
    cursor: pointer;
  }
  .word {
    margin: 0 2px;
    padding: 0 4px;
    font-weight: 600;
    line-height: 1.3;
  }
  .plain {
    border-radius: 4px;
    background: var(--word-soft);
  }
  .where {
    padding: 0;
    background: none;
  }
  .where:hover {
    text-decoration: underline;
  }
</style>
