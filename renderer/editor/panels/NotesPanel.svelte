<script lang="ts">
  import Pencil from '@lucide/svelte/icons/pencil';
  import Plus from '@lucide/svelte/icons/plus';
  import Trash2 from '@lucide/svelte/icons/trash-2';
  import type { StoredNote } from '../../../core/service/api/recordings.ts';
  import { service } from '../../connection/index.ts';
  import { keymap } from '../../keys/keymap.svelte.ts';
  import { Button, formatTime } from '../../ui/index.ts';
  import { addNote, editNote } from '../actions.ts';
  import type { Session } from '../session.svelte.ts';

  let { session }: { session: Session } = $props();

  function play(note: StoredNote): void {
    session.select(note);
    session.player.playSpan(note);
  }

  function remove(note: StoredNote): void {
    void session.edit(() => service.setNote(session.recording.id, { ...note, text: '' }));
  }
</script>

<div class="body stack">
  <Button icon={Plus} onclick={() => addNote(session)}>
    Note on the selection <kbd aria-hidden="true">{keymap.label('addNote')}</kbd>
  </Button>
  {#if session.transcript.notes.length === 0}
    <p class="small muted">A note belongs to a word or to any stretch of the audio.</p>
  {/if}
  <ul aria-label="Notes">
    {#each session.transcript.notes as note (note.id)}
      {@const time = formatTime(note.start)}
      <li class="row">
        <button class="note grow" onclick={() => play(note)}>
          <span class="muted numeric">{time}</span>
          {note.text}
        </button>
        <Button
          small
          icon={Pencil}
          label="Change the note at {time}"
          onclick={() => editNote(session, note)}
        />
        <Button
          small
          icon={Trash2}
          label="Remove the note at {time}"
          onclick={() => remove(note)}
        />
      </li>
    {/each}
  </ul>
</div>

<style>
  .body {
    padding: var(--space-1) var(--space-3) var(--space-3);
    overflow-y: auto;
  }
  ul {
    margin: 0 -6px;
    padding: 0;
    list-style: none;
  }
  li {
    align-items: start;
    gap: 0;
  }
  .note {
    padding: 3px 6px;
    border: 0;
    border-radius: var(--radius);
    background: none;
    text-align: left;
    overflow-wrap: anywhere;
    cursor: pointer;
  }
  .note:hover {
    background: var(--surface-hover);
  }
</style>
