<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { service } from '../connection/index.ts';
  import { Button, Progress, attempt } from '../ui/index.ts';
  import { project } from './project.svelte.ts';
</script>

{#if project.tasks.length > 0}
  <section class="stack" aria-label="Background tasks">
    {#each project.tasks as task (task.id)}
      <div class="task small">
        <div class="row">
          <span class="grow truncate" title={task.label}>{task.label}</span>
          <Button
            small
            icon={X}
            label="Cancel: {task.label}"
            onclick={() => attempt(() => service.cancelTask(task.id))}
          />
        </div>
        <Progress label={task.label} value={task.progress} />
        {#if task.message}<p class="muted truncate" title={task.message}>{task.message}</p>{/if}
      </div>
    {/each}
  </section>
{/if}

<style>
  section {
    gap: var(--space-1);
    padding: 0 var(--space-2);
  }
  /* Work that ends at once would only flicker. */
  .task {
    animation: appear 400ms step-end;
  }
  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
