<script lang="ts">
  import { LEXICON_EXTENSIONS } from '../../core/formats/lexicons/names.ts';
  import type { LexiconFormat, WordQuery } from '../../core/service/api/lexicon.ts';
  import { host, service } from '../connection/index.ts';
  import { project } from '../shell/index.ts';
  import { attempt, Button, Dialog, Field, plural, toast } from '../ui/index.ts';
  import Choices from './parts/Choices.svelte';
  import { Loaded } from './parts/loaded.svelte.ts';
  import { FORMAT_NAMES } from './parts/wording.ts';

  let { onclose }: { onclose: () => void } = $props();
  const HINTS: Record<LexiconFormat, string> = {
    csv: 'Keeps all labels. Best for spreadsheets and other Earmark projects.',
    cmudict: 'ARPAbet with numbered variants, as Sphinx reads it.',
    kaldi: 'A lexicon.txt in ARPAbet.',
    mfa: 'IPA, for its English models.',
    pls: 'IPA in XML, for speech synthesizers.',
  };
  const OPTIONS = (Object.keys(HINTS) as LexiconFormat[]).map((value) => ({
    value,
    label: FORMAT_NAMES[value],
    hint: HINTS[value],
  }));

  let format = $state<LexiconFormat>('csv');
  let scope = $state<WordQuery['scope']>('project');
  let busy = $state(false);
  const matching = new Loaded(() => service.searchWords({ scope, limit: 1 }));
  const isEmpty = $derived(matching.value?.total === 0);

  async function save(): Promise<void> {
    const extension = LEXICON_EXTENSIONS[format];
    const filters = [{ name: FORMAT_NAMES[format], extensions: [extension] }];
    const options = {
      title: 'Export words',
      name: `${project.info.name} words.${extension}`,
      filters,
    };
    let count = 0;
    busy = true;
    const name = await attempt(() =>
      host.saveFile(
        options,
        async (path) => (count = await service.exportLexicon(path, format, scope)),
      ),
    );
    busy = false;
    if (!name) return;
    toast(`Exported ${plural(count, 'word')} to ${name}`, { tone: 'success' });
    onclose();
  }
</script>

<Dialog title="Export words" width={520} {onclose} onsubmit={save}>
  <Choices label="Format" options={OPTIONS} bind:value={format} />
  <Field label="Words" hint={isEmpty ? 'There are none of these yet.' : undefined}>
    <select bind:value={scope}>
      <option value="project">Those that this project added or changed</option>
      <option value="used">Those heard in its recordings</option>
      <option value="all">The whole lexicon</option>
    </select>
  </Field>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={busy || isEmpty}>Export…</Button>
  {/snippet}
</Dialog>
