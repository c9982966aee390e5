<script lang="ts">
  import type { ProjectModelInfo } from '../../core/service/api/language.ts';
  import { service } from '../connection/index.ts';
  import { Button, toast } from '../ui/index.ts';
  import Card from './Card.svelte';
  import ExportModelDialog from './ExportModelDialog.svelte';
  import Figures from './Figures.svelte';
  import { attemptTask } from './tasks.ts';
  import { percent, whole, type Figure } from './wording.ts';

  let { info }: { info: ProjectModelInfo | null } = $props();
  let busy = $state(false);
  let exporting = $state(false);

  function figuresOf({
    reviewedWords,
    documentWords,
    weight,
    heldBack,
  }: ProjectModelInfo): Figure[] {
    const change =
      heldBack && `${whole(heldBack.perplexityBefore)} → ${whole(heldBack.perplexityAfter)}`;
    return [
      {
        name: 'Reviewed words',
        value: whole(reviewedWords),
        hint: 'Typed or confirmed by a person',
      },
      { name: 'Words of documents', value: whole(documentWords), hint: 'From the files above' },
      { name: 'Weight', value: percent(weight), hint: 'Beside the built-in model' },
      {
        name: 'Perplexity of held-back text',
        value: change ?? whole(null),
        hint: change ? 'Without and with this model' : 'Too little text to hold any back',
      },
    ];
  }

  async function retrain(): Promise<void> {
    busy = true;
    if (await attemptTask(() => service.retrainLanguageModel())) {
      toast('The language model is up to date', { tone: 'success' });
    }
    busy = false;
  }
</script>

<Card
  title="This project's language model"
  text={info
    ? 'It retrains by itself, and never learns from words that nobody has checked.'
    : 'There is none yet. It starts with your first correction or document.'}
>
  {#snippet actions()}
    {#if info}<Button disabled={busy} onclick={retrain}>Retrain now</Button>{/if}
    <Button onclick={() => (exporting = true)}>Export ARPA…</Button>
  {/snippet}
  {#if info}<Figures figures={figuresOf(info)} />{/if}
</Card>

{#if exporting}
  <ExportModelDialog hasOwnModel={info !== null} onclose={() => (exporting = false)} />
{/if}
