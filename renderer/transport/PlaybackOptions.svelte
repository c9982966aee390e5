<script lang="ts">
  import { preferences } from '../editor/preferences.svelte.ts';
  import { Button, Dialog, Field, plural, Switch } from '../ui/index.ts';

  let { onclose }: { onclose: () => void } = $props();
</script>

<Dialog title="Playback and typing" width={400} {onclose}>
  <Switch label="Pause while I type" bind:checked={preferences.pauseWhileTyping} />
  <Switch label="Follow the playhead" bind:checked={preferences.followPlayhead} />
  <Switch label="A click in the text plays the word" bind:checked={preferences.clickPlaysWord} />
  <Switch label="Add capitals as I type" bind:checked={preferences.addsCapitals} />
  <Field label="Step back on resuming">
    <select bind:value={preferences.stepBackSeconds}>
      {#each [0, 0.5, 1, 1.5, 2, 3, 5] as seconds (seconds)}
        <option value={seconds}>{seconds === 0 ? 'Not at all' : plural(seconds, 'second')}</option>
      {/each}
    </select>
  </Field>
  <Field label="Skip by">
    <select bind:value={preferences.skipSeconds}>
      {#each [1, 2, 3, 5, 10, 30] as seconds (seconds)}
        <option value={seconds}>{plural(seconds, 'second')}</option>
      {/each}
    </select>
  </Field>
  {#snippet actions()}<Button variant="primary" onclick={onclose}>Done</Button>{/snippet}
</Dialog>
