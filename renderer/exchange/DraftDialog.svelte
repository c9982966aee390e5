<!-- @component Takes audio and a text for it: another tool's draft, or a corrected transcript. -->
<script lang="ts">
  import FileAudio from '@lucide/svelte/icons/file-headphone';
  import FileText from '@lucide/svelte/icons/file-text';
  import { onDestroy } from 'svelte';
  import { messageOf } from '../../core/errors.ts';
  import { DRAFT_EXTENSIONS } from '../../core/formats/names.ts';
  import { service } from '../connection/index.ts';
  import Choices from '../lexicon/parts/Choices.svelte';
  import { Loaded } from '../lexicon/parts/loaded.svelte.ts';
  import { project, showRecording } from '../shell/index.ts';
  import { attempt, Button, Dialog, Notice, Progress, showError, toast } from '../ui/index.ts';
  import FileChoice from './FileChoice.svelte';
  import { correctionFindings, opinionFindings, type Findings } from './findings.ts';
  import TierChoice from './TierChoice.svelte';

  interface Props {
    purpose: 'draft' | 'corrected';
    audio?: string;
    onclose: () => void;
  }

  let { purpose, audio, onclose }: Props = $props();
  const PURPOSES = [
    {
      value: 'draft',
      label: 'A draft to check',
      hint: 'Earmark times it and marks what the audio does not bear out.',
    },
    {
      value: 'corrected',
      label: 'A corrected transcript',
      hint: 'Earmark takes it as right and learns from it.',
    },
  ] as const;
  const AUDIO = [
    'wav',
    'mp3',
    'm4a',
    'flac',
    'opus',
    'ogg',
    'mp4',
    'webm',
    'aac',
    'wma',
    'aiff',
    'mov',
  ];

  let text = $state<string>();
  const tiers = new Loaded(async () => (text ? service.listDraftTiers(text) : []));
  const offered = $derived(tiers.error ? [] : (tiers.value ?? []));
  const byDefault = $derived(offered.filter((tier) => tier.chosen).map((tier) => tier.name));
  let chosen = $derived(byDefault);
  const isReplacing = $derived(project.recordings.some(({ path }) => path === audio));
  const hasText = $derived(
    text && !tiers.loading && !tiers.error && (offered.length <= 1 || chosen.length > 0),
  );

  let earlierTasks = $state.raw<string[] | null>(null);
  const busy = $derived(earlierTasks !== null);
  const task = $derived(project.tasks.find(({ id }) => earlierTasks && !earlierTasks.includes(id)));
  // A failure is shown until another file is chosen.
  let error: string | null = $derived.by(() => {
    void [audio, text];
    return null;
  });
  let findings = $state.raw<Findings | null>(null);
  let isClosed = false;
  onDestroy(() => (isClosed = true));

  async function ask(audioPath: string, textPath: string): Promise<Findings> {
    const options = { tiers: chosen };
    return purpose === 'draft'
      ? opinionFindings(await service.alignDraft(audioPath, textPath, options))
      : correctionFindings(await service.takeCorrectedText(audioPath, textPath, options));
  }

  async function start(): Promise<void> {
    if (!audio || !text || busy) return;
    error = null;
    earlierTasks = project.tasks.map(({ id }) => id);
    try {
      const found = await ask(audio, text);
      const open = { label: 'Open', run: () => showRecording(found.recordingId) };
      if (isClosed)
        toast([found.title, ...found.warnings].join('. '), { tone: 'success', actions: [open] });
      else findings = found;
    } catch (failure) {
      if (isClosed) showError(failure);
      else error = messageOf(failure);
    }
    earlierTasks = null;
  }

  function review({ recordingId }: Findings): void {
    showRecording(recordingId);
    onclose();
  }
</script>

{#if findings}
  {@const found = findings}
  <Dialog title={found.title} {onclose} onsubmit={() => review(found)}>
    {#each found.warnings as warning (warning)}<Notice tone="warning">{warning}</Notice>{/each}
    <ul>
      {#each found.lines as line (line)}<li>{line}</li>{/each}
    </ul>
    {#snippet actions()}
      <Button type="submit" variant="primary">Open the transcript</Button>
    {/snippet}
  </Dialog>
{:else}
  <Dialog
    title={purpose === 'draft' ? 'Second opinion on a draft' : 'Bring in a corrected transcript'}
    width={620}
    {onclose}
    onsubmit={start}
  >
    <div inert={busy}>
      <Choices label="The text is" options={PURPOSES} columns={2} bind:value={purpose} />
    </div>
    <FileChoice
      what="audio"
      hint="The recording, as audio or video"
      icon={FileAudio}
      filter={{ name: 'Audio and video', extensions: AUDIO }}
      disabled={busy}
      bind:path={audio}
    />
    <FileChoice
      what="text"
      hint="Text, Word, subtitles, Whisper or Vosk JSON, TextGrid, ELAN, CTM or STM"
      icon={FileText}
      filter={{ name: 'Transcripts', extensions: DRAFT_EXTENSIONS }}
      disabled={busy}
      bind:path={text}
    />
    {#if offered.length > 1}<TierChoice tiers={offered} disabled={busy} bind:chosen />{/if}
    {#if tiers.error ?? error}
      <Notice tone="danger">{tiers.error ?? error}</Notice>
    {:else if busy}
      <p class="muted" role="status">{task?.label ?? 'Starting'}…</p>
      <Progress label="Progress" value={task?.progress ?? null} />
    {:else if isReplacing}
      <p class="small muted">
        This replaces the recording’s transcript{purpose === 'draft'
          ? ', except what you typed or confirmed'
          : ''}. Undo brings it back.
      </p>
    {/if}
    {#snippet actions()}
      {#if busy}
        <Button disabled={!task} onclick={() => attempt(() => task && service.cancelTask(task.id))}>
          Stop
        </Button>
        <Button onclick={onclose}>Go on in the background</Button>
      {:else}
        <Button onclick={onclose}>Cancel</Button>
        <Button type="submit" variant="primary" disabled={!audio || !hasText}>
          {purpose === 'draft' ? 'Check the draft' : 'Learn from it'}
        </Button>
      {/if}
    {/snippet}
  </Dialog>
{/if}

<style>
  ul {
    margin: 0;
    padding-left: 1.3em;
    line-height: 1.8;
  }
</style>
