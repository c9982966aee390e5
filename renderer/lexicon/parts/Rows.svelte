<!-- @component A list that shows its first rows, and more on request. -->
<script lang="ts" generics="Item">
  import type { Snippet } from 'svelte';
  import { Button } from '../../ui/index.ts';

  interface Props {
    label: string;
    items: readonly Item[];
    /** Renders one `li`. */
    row: Snippet<[Item]>;
  }

  let { label, items, row }: Props = $props();
  const STEP = 100;
  let shown = $state(STEP);
</script>

<ul aria-label={label}>
  {#each items.slice(0, shown) as item, index (index)}{@render row(item)}{/each}
</ul>
{#if items.length > shown}
  <Button variant="ghost" onclick={() => (shown *= 2)}>
    Show more ({(items.length - shown).toLocaleString('en')} left)
  </Button>
{/if}

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }
</style>
