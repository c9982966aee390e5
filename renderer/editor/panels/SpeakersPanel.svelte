<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { service } from '../../connection/index.ts';
  import { SPEAKER_COMMANDS } from '../../keys/commands.ts';
  import { keymap } from '../../keys/keymap.svelte.ts';
  import { Button, plural } from '../../ui/index.ts';
  import { addSpeaker, assignSpeaker } from '../actions.ts';
  import type { Session } from '../session.svelte.ts';
  import { countSpeakers, speakerColour } from '../speakers.ts';

  let { session }: { session: Session } = $props();

  const counts = $derived(countSpeakers(session.transcript.segments));

  /** Taking another speaker's name merges the two. */
  async function rename(seat: number, field: HTMLInputElement): Promise<void> {
    const [from, to] = [session.speakers[seat], field.value.trim()];
    if (to === '' || to === from) {
      field.value = from;
      return;
    }
    session.speakers = [...new Set(session.speakers.map((name) => (name === from ? to : name)))];
    if (counts.has(from))
      await session.edit(() => service.renameSpeaker(session.recording.id, from, to));
  }
</script>

<div class="body stack">
  <p class="small muted">
    A speaker’s key gives them the paragraph at the caret, or all selected paragraphs.
    <kbd>Enter</kbd> in the text starts a new paragraph.
  </p>
  {#each session.speakers as name, seat (seat)}
    {@const command = SPEAKER_COMMANDS[seat]}
    <div class="speaker" style:--speaker={speakerColour(seat)}>
      <div class="row">
        <input
          class="grow"
          type="text"
          aria-label="Name of speaker {seat + 1}"
          value={name}
          onchange={(event) => rename(seat, event.currentTarget)}
          onkeydown={(event) => event.key === 'Escape' && session.text.focus()}
        />
        <Button aria-label="Assign to {name}" onclick={() => assignSpeaker(session, seat)}>
          Assign {#if command}<kbd>{keymap.label(command)}</kbd>{/if}
        </Button>
      </div>
      <p class="small muted">{plural(counts.get(name) ?? 0, 'paragraph')}</p>
    </div>
  {/each}
  <div class="row">
    <Button small icon={Plus} onclick={() => addSpeaker(session)}>Add a speaker</Button>
    <Button small title={keymap.hint('noSpeaker')} onclick={() => assignSpeaker(session, null)}>
      Assign to nobody
    </Button>
  </div>
</div>

<style>
  .body {
    padding: var(--space-1) var(--space-3) var(--space-3);
    overflow-y: auto;
  }
  .speaker {
    padding-left: var(--space-2);
    border-left: 3px solid var(--speaker);
  }
</style>
