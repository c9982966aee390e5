interface CommandSpec {
  group: string;
  label: string;
  /** The default keys. `Mod` is Ctrl; a Mac has Command for it, and Control for `Alt`. */
  keys: string[];
  /** Goes on firing while the key is held. */
  repeats?: boolean;
}

const SPECS = {
  playPause: { group: 'Playing', label: 'Play or pause', keys: ['F4', 'Ctrl+Space'] },
  holdToPlay: { group: 'Playing', label: 'Play while held (foot pedal)', keys: ['F9'] },
  playFromCaret: { group: 'Playing', label: 'Play from the caret', keys: ['Shift+F4', 'Alt+P'] },
  goToPlayhead: { group: 'Playing', label: 'Put the caret at the playhead', keys: ['F5', 'Alt+G'] },
  replay: { group: 'Playing', label: 'Play the word or selection', keys: ['Alt+R'] },
  skipBack: { group: 'Playing', label: 'Skip back', keys: ['F2', 'Alt+J'], repeats: true },
  skipForward: { group: 'Playing', label: 'Skip forward', keys: ['F3', 'Alt+K'], repeats: true },
  loop: { group: 'Playing', label: 'Loop the selection or paragraph', keys: ['Mod+L'] },
  slower: { group: 'Playing', label: 'Slower', keys: ['Mod+['] },
  faster: { group: 'Playing', label: 'Faster', keys: ['Mod+]'] },

  nextPlace: { group: 'Reviewing', label: 'Next place', keys: ['F8', 'Mod+J'] },
  previousPlace: { group: 'Reviewing', label: 'Previous place', keys: ['F7', 'Mod+Shift+J'] },
  confirmParagraph: { group: 'Reviewing', label: 'Confirm the paragraph', keys: ['Mod+Enter'] },
  markUnknown: { group: 'Reviewing', label: 'Mark as an unknown word', keys: ['Alt+U'] },
  markFiller: { group: 'Reviewing', label: 'Mark as a filler', keys: ['Alt+M'] },
  markNoise: { group: 'Reviewing', label: 'Mark as noise', keys: ['Alt+X'] },
  decodeAgain: { group: 'Reviewing', label: 'Decode again', keys: ['Alt+A'] },

  undo: { group: 'Text', label: 'Undo', keys: ['Mod+Z'], repeats: true },
  redo: { group: 'Text', label: 'Redo', keys: ['Mod+Shift+Z', 'Mod+Y'], repeats: true },
  find: { group: 'Text', label: 'Find and replace', keys: ['Mod+F'] },
  addNote: { group: 'Text', label: 'Add a note', keys: ['Alt+N'] },
  toggleFillers: { group: 'Text', label: 'Verbatim or clean', keys: ['Alt+C'] },

  zoomIn: { group: 'View', label: 'Zoom in', keys: ['Alt+='], repeats: true },
  zoomOut: { group: 'View', label: 'Zoom out', keys: ['Alt+-'], repeats: true },
  zoomToSelection: { group: 'View', label: 'Zoom to the selection', keys: ['Alt+Z'] },
  toggleSpectrogram: { group: 'View', label: 'Spectrogram', keys: ['Alt+S'] },
  nextPane: { group: 'View', label: 'Go to text, side panel or waveform', keys: ['F6'] },
  shortcuts: { group: 'View', label: 'Keyboard shortcuts', keys: ['F1', 'Mod+/'] },

  speaker1: { group: 'Speakers', label: 'Speaker 1', keys: ['Alt+1'] },
  speaker2: { group: 'Speakers', label: 'Speaker 2', keys: ['Alt+2'] },
  speaker3: { group: 'Speakers', label: 'Speaker 3', keys: ['Alt+3'] },
  speaker4: { group: 'Speakers', label: 'Speaker 4', keys: ['Alt+4'] },
  speaker5: { group: 'Speakers', label: 'Speaker 5', keys: ['Alt+5'] },
  speaker6: { group: 'Speakers', label: 'Speaker 6', keys: ['Alt+6'] },
  noSpeaker: { group: 'Speakers', label: 'No speaker', keys: ['Alt+0'] },
} satisfies Record<string, CommandSpec>;

export type Command = keyof typeof SPECS;

export const COMMANDS: Record<Command, CommandSpec> = SPECS;
export const COMMAND_NAMES = Object.keys(SPECS) as Command[];

export const SPEAKER_COMMANDS = COMMAND_NAMES.filter((name) => /^speaker\d$/.test(name));
