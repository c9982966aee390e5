<!-- @component A fixed height for a list in a dialog, which the keyboard can scroll. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, children }: { label: string; children: Snippet } = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="stack" role="group" aria-label={label} tabindex="0">{@render children()}</div>

<style>
  div {
    position: relative;
    height: 340px;
    min-height: 120px;
    overflow-y: auto;
  }
</style>
