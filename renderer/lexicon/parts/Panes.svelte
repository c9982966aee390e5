<!-- @component A list beside the details of what is selected in it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { list, children }: { list: Snippet; children: Snippet } = $props();
</script>

<div class="panes">
  <div class="list">{@render list()}</div>
  <div class="details stack">{@render children()}</div>
</div>

<style>
  .panes {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / clamp(220px, 32%, 360px) minmax(0, 1fr);
    min-height: 0;
  }
  .list {
    display: flex;
    flex-direction: column;
    border-right: 1px solid var(--border);
  }
  .details {
    position: relative;
    gap: var(--space-4);
    padding: var(--space-5) max(var(--space-5), 100% - 860px) var(--space-5) var(--space-5);
    overflow-y: auto;
  }
</style>
