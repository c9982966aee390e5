<script lang="ts">
  import { splitWords, wordKey } from '../../core/transcript/words.ts';
  import { service } from '../connection/index.ts';
  import { attempt, Button, Dialog, Field } from '../ui/index.ts';

  interface Props {
    name: string;
    amount: string;
    onspell: (text: string) => void;
    onclose: () => void;
  }

  let { name, amount, onspell, onclose }: Props = $props();
  let text = $state('');
  let error = $state<string | null>(null);

  async function submit(): Promise<void> {
    const words = splitWords(text);
    const entries = await Promise.all(words.map((word) => service.getWord(wordKey(word))));
    const lacking = words.find((_, index) => entries[index] === null);
    if (lacking) error = `“${lacking}” is not in the lexicon. Check it, or spell it as a new word.`;
    else if (words.length > 0) onspell(words.join(' '));
  }
</script>

<Dialog title="Which known word is “{name}”?" {onclose} onsubmit={() => attempt(submit)}>
  <Field label="Known word" hint="It may be several, such as “ash land”." {error}>
    <input bind:value={text} required maxlength="200" oninput={() => (error = null)} />
  </Field>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary">Write in {amount}</Button>
  {/snippet}
</Dialog>
