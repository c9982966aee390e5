<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    tone?: 'accent' | 'success' | 'warning' | 'danger' | 'unknown' | 'filler' | 'alt';
    children: Snippet;
  }

  let { tone, children }: Props = $props();
</script>

<span style:color={tone && `var(--${tone})`} style:background={tone && `var(--${tone}-soft)`}>
  {@render children()}
</span>

<style>
  span {
    flex: none;
    padding: 1px var(--space-2);
    border-radius: 10px;
    background: var(--surface-hover);
    color: var(--text-muted);
    font-size: 12px;
    font-weight: 550;
    white-space: nowrap;
  }
</style>
