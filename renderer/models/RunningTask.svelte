<!-- @component The progress of one task, and a button that stops it. -->
<script lang="ts">
  import { service } from '../connection/index.ts';
  import { project } from '../shell/index.ts';
  import { attempt, Button, Progress } from '../ui/index.ts';

  let { id, label, stop }: { id: string; label: string; stop: string } = $props();
  const task = $derived(project.tasks.find((running) => running.id === id));
  const progress = $derived(task?.progress ?? null);
</script>

<div class="row">
  <div class="grow stack">
    <Progress {label} value={progress} />
    <p class="row small muted numeric">
      <span class="grow">{task?.message ?? label}</span>
      {#if progress !== null}{Math.floor(100 * progress)}%{/if}
    </p>
  </div>
  <Button onclick={() => attempt(() => service.cancelTask(id))}>{stop}</Button>
</div>

<style>
  div.row {
    gap: var(--space-4);
  }
  .stack {
    gap: var(--space-1);
  }
</style>
