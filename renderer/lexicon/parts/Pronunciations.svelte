<!-- @component Edits a word's variants. One with an unknown symbol is never passed on. -->
<script lang="ts">
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { tick } from 'svelte';
  import { messageOf } from '../../../core/errors.ts';
  import { parsePhones } from '../../../core/lexicon/ipa.ts';
  import type { Pronunciation } from '../../../core/lexicon/types.ts';
  import { service } from '../../connection/index.ts';
  import { Button, Notice } from '../../ui/index.ts';
  import { alphabet, typedPhones } from './alphabet.svelte.ts';
  import { Loaded } from './loaded.svelte.ts';
  import PhoneKeyboard from './PhoneKeyboard.svelte';
  import { commitWhenLeft } from './unsaved.ts';

  interface Props {
    variants: Pronunciation[];
    /** The word that is not its own homophone. */
    word: string;
    /** Called on Enter, and when the focus leaves, if something changed. */
    onchange: (variants: Pronunciation[]) => unknown;
  }

  let { variants, word, onchange }: Props = $props();
  const errorId = $props.id();

  // A string, so that a fresh copy of the same variants does not wipe what is being typed.
  const given = $derived(variants.map(typedPhones).join('\n'));
  let texts = $derived(given.split('\n'));
  const readings = $derived(texts.map(read));
  const fault = $derived(readings.find((reading) => reading.fault)?.fault);
  const typed = $derived(readings.map(({ phones }) => phones).filter(({ length }) => length > 0));
  const homophones = new Loaded(() => service.findHomophones(typed, word), ['knowledge']);
  const soundAlike = $derived([...new Set(homophones.value?.map((other) => other.word))]);

  const inputs: HTMLInputElement[] = $state([]);
  let active = 0;
  let isTouched = false;
  let showsKeyboard = $state(false);
  commitWhenLeft(commit);

  function read(text: string): { phones: Pronunciation; fault?: string } {
    if (text.trim() === '') return { phones: [] };
    try {
      return { phones: parsePhones(text, /^[a-z\s]+$/.test(text) ? alphabet.current : undefined) };
    } catch (error) {
      return { phones: [], fault: messageOf(error) };
    }
  }

  function setText(index: number, text: string): void {
    texts = texts.map((old, place) => (place === index ? text : old));
    isTouched = true;
  }

  function commit(): unknown {
    if (fault || !isTouched) return;
    isTouched = false;
    if (typed.length === 0) texts = given.split('\n');
    else if (typed.map(typedPhones).join('\n') !== given) return onchange(typed);
  }

  function press(symbol: string): void {
    const index = Math.min(active, texts.length - 1);
    const input = inputs[index];
    const end = input.selectionEnd ?? 0;
    const start = input.selectionStart ?? end;
    const gap = alphabet.current === 'ipa' ? '' : ' ';
    const before = /\S$/.test(input.value.slice(0, start)) ? gap : '';
    const after = /^\S/.test(input.value.slice(end)) ? gap : '';
    input.setRangeText(before + symbol + after, start, end, 'end');
    setText(index, input.value);
  }

  async function focusEnd(index: number): Promise<void> {
    await tick();
    const input = inputs[Math.min(index, texts.length - 1)];
    input.focus();
    input.setSelectionRange(input.value.length, input.value.length);
  }

  function add(): void {
    texts = [...texts, ''];
    void focusEnd(texts.length - 1);
  }

  function remove(index: number): void {
    texts = texts.filter((_, place) => place !== index);
    isTouched = true;
    commit();
    void focusEnd(index);
  }

  function toggleKeyboard(): void {
    showsKeyboard = !showsKeyboard;
    if (showsKeyboard) void focusEnd(active);
  }

  function leave(event: FocusEvent & { currentTarget: HTMLElement }): void {
    if (!event.currentTarget.contains(event.relatedTarget as Node | null)) commit();
  }
</script>

<div class="stack editor" role="group" aria-label="Pronunciations" onfocusout={leave}>
  {#each texts as text, index (index)}
    <div class="row">
      <input
        class={['grow', { mono: alphabet.current === 'arpabet' }]}
        aria-label="Pronunciation {index + 1}"
        aria-invalid={Boolean(readings[index].fault)}
        aria-describedby={readings[index].fault && errorId}
        placeholder={typedPhones(['K', 'AE', 'T'])}
        spellcheck="false"
        bind:this={inputs[index]}
        bind:value={() => text, (value) => setText(index, value)}
        onfocus={() => (active = index)}
        onkeydown={({ key }) => key === 'Enter' && commit()}
        {@attach (input) => input.setCustomValidity(readings[index].fault ?? '')}
      />
      {#if texts.length > 1}
        <Button icon={X} label="Remove pronunciation {index + 1}" onclick={() => remove(index)} />
      {/if}
    </div>
  {/each}
  {#if fault}<p id={errorId} class="small fault" role="alert">{fault}</p>{/if}
  <div class="row">
    <Button small icon={Keyboard} pressed={showsKeyboard} onclick={toggleKeyboard}>
      Phone keyboard
    </Button>
    <Button small variant="ghost" icon={Plus} onclick={add}>Add a variant</Button>
  </div>
  {#if showsKeyboard}<PhoneKeyboard onpress={press} />{/if}
  {#if soundAlike.length > 0}
    <Notice tone="warning">
      Sounds the same as {soundAlike.join(', ')}. Only the words around it can tell them apart.
    </Notice>
  {/if}
</div>

<style>
  .editor {
    gap: var(--space-2);
  }
  .fault {
    color: var(--danger);
  }
</style>
