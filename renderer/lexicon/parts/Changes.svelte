<script lang="ts">
  import type { WordChange } from '../../../core/service/api/lexicon.ts';
  import { formatDate } from '../../ui/index.ts';
  import Rows from './Rows.svelte';

  let { changes, withWords }: { changes: WordChange[]; withWords?: boolean } = $props();
</script>

<Rows label="Changes" items={changes}>
  {#snippet row({ word, summary, author, at })}
    <li>
      <p>
        {#if withWords}<b>{word}</b>{/if}
        {summary}
      </p>
      <p class="small muted">{[author, formatDate(at)].filter(Boolean).join(', ')}</p>
    </li>
  {/snippet}
</Rows>

<style>
  li {
    padding: 6px 0;
    border-top: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
</style>
