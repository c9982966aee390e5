<script lang="ts">
  import { Segmented } from '../../ui/index.ts';
  import { alphabet } from './alphabet.svelte.ts';

  const OPTIONS = [
    { value: 'arpabet', label: 'ARPAbet' },
    { value: 'ipa', label: 'IPA' },
  ] as const;
</script>

<Segmented label="Phone alphabet" options={OPTIONS} bind:value={alphabet.current} />
