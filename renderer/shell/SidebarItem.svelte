<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';

  let { current, children, ...rest }: HTMLButtonAttributes & { current?: boolean } = $props();
</script>

<button type="button" class="row" aria-current={current || undefined} {...rest}>
  {@render children?.()}
</button>

<style>
  button {
    width: 100%;
    padding: 6px var(--space-2);
    border: 0;
    border-radius: var(--radius);
    outline-offset: -2px;
    background: none;
    text-align: left;
    cursor: pointer;
  }
  button:hover {
    background: var(--surface-hover);
  }
  button[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 550;
  }
</style>
