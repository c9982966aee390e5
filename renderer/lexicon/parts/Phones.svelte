<script lang="ts">
  import type { Pronunciation } from '../../../core/lexicon/types.ts';
  import { alphabet, shownPhones } from './alphabet.svelte.ts';

  let { variants }: { variants: Pronunciation[] } = $props();
</script>

<span class:mono={alphabet.current === 'arpabet'}>{variants.map(shownPhones).join(', ')}</span>
