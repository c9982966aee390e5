<script lang="ts">
  import Button from './Button.svelte';
  import Dialog from './Dialog.svelte';
  import Field from './Field.svelte';
  import { questions } from './questions.svelte.ts';

  const question = $derived(questions.at(0));
  let typed = $derived(question?.field?.value ?? '');

  function answer(text: string | null): void {
    questions.shift()?.answer(text);
  }
</script>

{#each questions.slice(0, 1) as shown (shown)}
  <Dialog title={shown.title} onclose={() => answer(null)} onsubmit={() => answer(typed)}>
    {#if shown.text}<p>{shown.text}</p>{/if}
    {#if shown.field}
      <Field label={shown.field.label}><input bind:value={typed} required /></Field>
    {/if}
    {#snippet actions()}
      <Button onclick={() => answer(null)}>Cancel</Button>
      <Button type="submit" variant={shown.danger ? 'danger' : 'primary'}>{shown.action}</Button>
    {/snippet}
  </Dialog>
{/each}
