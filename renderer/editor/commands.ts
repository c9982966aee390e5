import { COMMAND_NAMES, COMMANDS, SPEAKER_COMMANDS, type Command } from '../keys/commands.ts';
import { keymap } from '../keys/keymap.svelte.ts';
import { isInEditedField } from '../keys/listen.ts';
import { project, type Command as MenuCommand } from '../shell/index.ts';
import * as actions from './actions.ts';
import { panels } from './panels/panels.svelte.ts';
import { preferences } from './preferences.svelte.ts';
import type { Review } from './review/review.svelte.ts';
import type { Session } from './session.svelte.ts';

export type Handlers = Record<Command, () => unknown>;

interface Parts {
  session: Session;
  review: Review;
  showShortcuts: () => void;
}

export function createHandlers({ session, review, showShortcuts }: Parts): Handlers {
  const { player, viewport } = session;
  const stepReview = (direction: 1 | -1): void => {
    panels.shown = 'review';
    review.step(direction);
  };
  const mark = (kind: 'filler' | 'noise'): unknown =>
    review.isAnswering ? review.mark(kind) : actions.markSelection(session, kind);
  const stepHistory = (step: 'undo' | 'redo'): unknown =>
    isInEditedField() ? document.execCommand(step) : actions.stepHistory(session, step);
  const speakers = SPEAKER_COMMANDS.map((name, seat) => [
    name,
    () => actions.assignSpeaker(session, seat),
  ]);

  return {
    ...(Object.fromEntries(speakers) as Handlers),
    playPause: () => player.toggle(),
    holdToPlay: () => player.play(),
    playFromCaret: () => player.playFrom(session.selection?.start ?? player.time),
    goToPlayhead: () => actions.goToPlayhead(session),
    replay: () => session.selection && player.playSpan(session.selection),
    skipBack: () => player.skip(-1),
    skipForward: () => player.skip(1),
    loop: () => actions.toggleLoop(session),
    slower: () => player.stepRate(-1),
    faster: () => player.stepRate(1),
    nextPlace: () => stepReview(1),
    previousPlace: () => stepReview(-1),
    confirmParagraph: () => actions.confirmParagraphs(session),
    markUnknown: () => actions.markSelection(session, 'unknown'),
    markFiller: () => mark('filler'),
    markNoise: () => mark('noise'),
    decodeAgain: () => actions.decodeSelection(session),
    undo: () => stepHistory('undo'),
    redo: () => stepHistory('redo'),
    find: () => {
      panels.shown = 'find';
      panels.wantsSearchField = true;
    },
    addNote: () => actions.addNote(session),
    toggleFillers: () => actions.setHideFillers(session, !project.settings.hideFillers),
    zoomIn: () => session.zoom(2),
    zoomOut: () => session.zoom(1 / 2),
    zoomToSelection: () => session.selection && viewport.fit(session.selection),
    toggleSpectrogram: () => (preferences.showSpectrogram = !preferences.showSpectrogram),
    nextPane: () => focusNextPane(session),
    shortcuts: showShortcuts,
    noSpeaker: () => actions.assignSpeaker(session, null),
  };
}

function focusNextPane(session: Session): void {
  const pane = document.activeElement?.closest<HTMLElement>('[data-pane]')?.dataset.pane;
  const focus = (selector: string): void => document.querySelector<HTMLElement>(selector)?.focus();
  if (pane === 'text') focus('[data-pane=panel] input:checked');
  else if (pane === 'panel') focus('[data-pane=waveform]');
  else session.text.focus();
}

/** Menus have no names for some keys that a pedal may send. */
const MENU_KEY = /^(\w+\+)*([!-~]|F\d+|Space|Enter)$/;

const MENUS: Record<string, Pick<MenuCommand, 'menu' | 'group'>> = {
  Playing: { menu: 'Playback', group: 1 },
  Reviewing: { menu: 'Transcript', group: 1 },
  Text: { menu: 'Transcript', group: 2 },
  Speakers: { menu: 'Transcript', group: 3 },
  View: { menu: 'View', group: 2 },
};

const PLACED_ELSEWHERE: Partial<Record<Command, Partial<MenuCommand>>> = {
  undo: { id: 'edit.undo', menu: 'Edit', group: 0 },
  redo: { id: 'edit.redo', menu: 'Edit', group: 0 },
  find: { menu: 'Edit', group: 5 },
  shortcuts: { menu: 'Help', group: 0 },
  holdToPlay: { menu: undefined },
};

/** The editor's commands for the menus, which show their current keys. */
export function menuCommands(handlers: Handlers): MenuCommand[] {
  return COMMAND_NAMES.map((command) => ({
    id: `editor.${command}`,
    label: COMMANDS[command].label,
    keys: keymap.bindings[command].find((chord) => MENU_KEY.test(chord)),
    ownsKeys: true,
    run: handlers[command],
    ...MENUS[COMMANDS[command].group],
    ...PLACED_ELSEWHERE[command],
  }));
}
