<script lang="ts">
  import { exportFileName, findExportFormat, type ExportFormat } from '../../core/formats/names.ts';
  import type { Recording } from '../../core/service/api/recordings.ts';
  import { host, service } from '../connection/index.ts';
  import Choices from '../lexicon/parts/Choices.svelte';
  import { Loaded } from '../lexicon/parts/loaded.svelte.ts';
  import { project } from '../shell/index.ts';
  import { attempt, Button, Dialog, Notice, Progress, Switch, toast } from '../ui/index.ts';

  let { recording, onclose }: { recording: Recording; onclose: () => void } = $props();
  const STORAGE_KEY = 'earmark.export-format';
  const FORMATS: { value: ExportFormat; label: string; hint: string }[] = [
    { value: 'txt', label: 'Text', hint: 'Plain paragraphs' },
    { value: 'docx', label: 'Word', hint: 'A DOCX document' },
    { value: 'csv', label: 'CSV', hint: 'A row for each word' },
    { value: 'srt', label: 'SRT', hint: 'Subtitles for players' },
    { value: 'vtt', label: 'WebVTT', hint: 'Subtitles for the web' },
    { value: 'json', label: 'JSON', hint: 'Everything, for scripts' },
    { value: 'textgrid', label: 'TextGrid', hint: 'Praat, with phones' },
    { value: 'eaf', label: 'EAF', hint: 'ELAN, with phones' },
    { value: 'ctm', label: 'CTM', hint: 'For scoring with sclite' },
  ];

  let format = $state(findExportFormat(localStorage.getItem(STORAGE_KEY) ?? '') ?? 'txt');
  let hideFillers = $state(project.settings.hideFillers);
  let times = $state(false);
  let busy = $state(false);
  const isProse = $derived(format === 'txt' || format === 'docx');
  const preview = new Loaded(() =>
    service.previewExport(recording.id, format, { hideFillers, times }),
  );

  async function save(): Promise<void> {
    const name = FORMATS.find(({ value }) => value === format)?.label ?? format;
    const options = {
      title: 'Export transcript',
      name: exportFileName(recording.name, format),
      filters: [{ name, extensions: [format] }],
    };
    const saved = await attempt(() => host.saveFile(options, write));
    busy = false;
    if (!saved) return;
    localStorage.setItem(STORAGE_KEY, format);
    toast(`Exported ${saved}`, { tone: 'success' });
    onclose();
  }

  function write(path: string): Promise<void> {
    busy = true;
    return service.exportRecording(recording.id, path, format, { hideFillers, times });
  }
</script>

<Dialog title="Export {recording.name}" width={660} {onclose} onsubmit={save}>
  {#if recording.status !== 'done'}
    <Notice tone="warning">
      This recording is not fully transcribed. The export will say that it is incomplete.
    </Notice>
  {/if}
  <Choices label="Format" options={FORMATS} columns={3} bind:value={format} />
  <div class="row options">
    <Switch label="Leave out fillers" bind:checked={hideFillers} />
    {#if isProse}<Switch label="Start paragraphs with their time" bind:checked={times} />{/if}
  </div>
  {#if preview.error}
    <Notice tone="danger">{preview.error}</Notice>
  {:else}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class={['preview', { mono: !isProse }]} role="group" aria-label="Preview" tabindex="0">
      {preview.value === '' ? 'There are no words to export.' : preview.value}
    </div>
  {/if}
  {#if busy}<Progress label="Exporting" value={null} />{/if}
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={busy}>Export…</Button>
  {/snippet}
</Dialog>

<style>
  .options {
    gap: var(--space-5);
  }
  .preview {
    height: 190px;
    padding: var(--space-3);
    overflow: auto;
    border-radius: var(--radius);
    background: var(--surface-sunken);
    white-space: pre-wrap;
  }
</style>
