<script lang="ts">
  import { service } from '../connection/index.ts';
  import { Dialog, Notice } from '../ui/index.ts';
  import Changes from './parts/Changes.svelte';
  import { Loaded } from './parts/loaded.svelte.ts';
  import Scroller from './parts/Scroller.svelte';

  let { onclose }: { onclose: () => void } = $props();
  const MOST_CHANGES = 1000;
  const history = new Loaded(() => service.getWordHistory(MOST_CHANGES), ['knowledge']);
</script>

<Dialog title="History of the lexicon" width={600} {onclose}>
  <Scroller label="History">
    {#if history.error}
      <Notice tone="danger">{history.error}</Notice>
    {:else if history.value?.length === 0}
      <p class="muted">No word has been taught or changed in this project yet.</p>
    {:else if history.value}
      <Changes changes={history.value} withWords />
    {/if}
  </Scroller>
</Dialog>
