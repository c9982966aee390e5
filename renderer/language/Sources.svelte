<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { DRAFT_EXTENSIONS } from '../../core/formats/names.ts';
  import type { AddedSources, LanguageSource } from '../../core/service/api/language.ts';
  import { host, service } from '../connection/index.ts';
  import { changeUndoably } from '../lexicon/parts/undoable.ts';
  import { Badge, Button, formatDate, Notice, plural, Progress } from '../ui/index.ts';
  import Card from './Card.svelte';
  import { attemptTask } from './tasks.ts';

  let { sources }: { sources: LanguageSource[] } = $props();
  let refused = $state.raw<string[]>([]);
  let busy = $state(false);

  async function add(paths: string[], read: () => Promise<AddedSources>): Promise<void> {
    if (paths.length === 0) return;
    busy = true;
    refused = [];
    refused = (await attemptTask(read))?.refused ?? [];
    busy = false;
  }

  async function addDocuments(): Promise<void> {
    const filters = [{ name: 'Documents and subtitles', extensions: DRAFT_EXTENSIONS }];
    const paths = await host.pickFiles({ title: 'Add documents', filters, multiple: true });
    await add(paths, () => service.addDocuments(paths));
  }

  async function importModel(): Promise<void> {
    const filters = [{ name: 'ARPA language models', extensions: ['arpa', 'lm', 'gz', 'txt'] }];
    const paths = await host.pickFiles({ title: 'Import an ARPA model', filters });
    await add(paths, () => service.importLanguageModel(paths[0]));
  }

  function remove({ id, name }: LanguageSource): Promise<boolean> {
    return changeUndoably(() => service.removeLanguageSources([id]), `Removed ${name}`);
  }
</script>

<Card
  title="Your documents"
  text="Earlier transcripts, reports or subtitles on your subject teach Earmark which words to expect. They stay in the project file."
>
  {#snippet actions()}
    <Button disabled={busy} onclick={() => attemptTask(importModel)}>Import ARPA…</Button>
    <Button
      variant="primary"
      icon={FilePlus}
      disabled={busy}
      onclick={() => attemptTask(addDocuments)}
    >
      Add documents…
    </Button>
  {/snippet}
  {#if busy}<Progress label="Learning from the files" value={null} />{/if}
  {#if refused.length > 0}
    <Notice tone="danger">
      {#each refused as line, index (index)}<p>{line}</p>{/each}
      {#snippet actions()}
        <Button small variant="ghost" onclick={() => (refused = [])}>Dismiss</Button>
      {/snippet}
    </Notice>
  {/if}
  {#if sources.length > 0}
    <table class="table">
      <thead>
        <tr>
          <th>Name</th><th>Size</th><th>Added</th><th>
            <span class="visually-hidden">Remove</span>
          </th>
        </tr>
      </thead>
      <tbody>
        {#each sources as source (source.id)}
          <tr>
            <td class="name">
              {source.name}
              {#if source.kind === 'model'}<Badge>ARPA model</Badge>{/if}
            </td>
            <td class="numeric">
              {plural(source.size, source.kind === 'model' ? 'n-gram' : 'word')}
            </td>
            <td class="muted">{formatDate(source.addedAt)}</td>
            <td>
              <Button
                small
                icon={Trash}
                label="Remove {source.name}"
                onclick={() => remove(source)}
              />
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {/if}
</Card>

<style>
  table {
    position: relative;
  }
  td {
    white-space: nowrap;
  }
  .name {
    width: 100%;
    overflow-wrap: anywhere;
    white-space: normal;
  }
</style>
