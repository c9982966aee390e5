<!-- @component Takes a pasted or opened list of words, then offers pronunciations to accept. -->
<script lang="ts">
  import { messageOf } from '../../core/errors.ts';
  import { distinctEntries, listedCells } from '../../core/formats/listed-words.ts';
  import type { WordSuggestion } from '../../core/service/api/lexicon.ts';
  import { host, service } from '../connection/index.ts';
  import { Button, Dialog, Field, Progress } from '../ui/index.ts';
  import SuggestionsDialog from './SuggestionsDialog.svelte';

  let { onadded, onclose }: { onadded: () => void; onclose: () => void } = $props();
  let text = $state('');
  let suggestions = $state.raw<WordSuggestion[] | null>(null);
  let error = $state<string | null>(null);
  let busy = $state(false);

  async function working(action: () => Promise<void>): Promise<void> {
    busy = true;
    error = null;
    await action().catch((failure) => (error = messageOf(failure)));
    busy = false;
  }

  async function openFile(): Promise<void> {
    const filters = [{ name: 'Word lists', extensions: ['txt', 'csv', 'tsv', 'lst', 'gz'] }];
    const [path] = await host.pickFiles({ title: 'Open a word list', filters });
    if (path) text = (await service.readWordListFile(path)).join('\n');
  }

  async function suggest(): Promise<void> {
    const words = distinctEntries(listedCells(text.normalize('NFC')), 'The list');
    if (words.length === 0) error = 'The list has no words.';
    else suggestions = await service.suggestPronunciations(words);
  }
</script>

{#if suggestions}
  <SuggestionsDialog {suggestions} onback={() => (suggestions = null)} {onadded} {onclose} />
{:else}
  <Dialog title="Add a list of words" width={560} {onclose} onsubmit={() => working(suggest)}>
    <Field label="Words" hint="One on each line, or with commas between them." {error}>
      <textarea rows="12" bind:value={text} spellcheck="false"></textarea>
    </Field>
    {#if busy}<Progress label="Sounding out the words" value={null} />{/if}
    {#snippet actions()}
      <Button disabled={busy} onclick={() => working(openFile)}>Open a file…</Button>
      <span class="grow"></span>
      <Button onclick={onclose}>Cancel</Button>
      <Button type="submit" variant="primary" disabled={busy || text.trim() === ''}>
        Suggest pronunciations
      </Button>
    {/snippet}
  </Dialog>
{/if}
