import type { Extension } from '@codemirror/state';
import { gutter, GutterMarker } from '@codemirror/view';
import type { BlockInfo, EditorView } from '@codemirror/view';
import { formatTime } from '../../ui/format.ts';
import { speakerColour } from '../speakers.ts';
import { changesLook, highlightsField } from './decorations.ts';
import { isConfirmed } from './layout.ts';
import { paragraphStartingAt } from './token-positions.ts';

interface Heading {
  time: string;
  speaker: string | null;
  seat: number;
  /** The paragraph before has the same speaker. */
  continues: boolean;
  confirmed: boolean;
}

class HeadingMarker extends GutterMarker {
  readonly #heading: Heading;

  constructor(heading: Heading) {
    super();
    this.#heading = heading;
  }

  override eq(other: HeadingMarker): boolean {
    return JSON.stringify(this.#heading) === JSON.stringify(other.#heading);
  }

  override toDOM(): Node {
    const { time, speaker, seat, continues, confirmed } = this.#heading;
    const heading = element('heading', '');
    heading.classList.toggle('confirmed', confirmed);
    heading.title = confirmed ? 'Confirmed. Click to play from here' : 'Click to play from here';
    if (speaker !== null) {
      heading.style.setProperty('--speaker', speakerColour(seat));
      heading.append(element(continues ? 'speaker continues' : 'speaker', speaker));
    }
    heading.append(element('time', time));
    return heading;
  }
}

function element(className: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement('div'), { className, textContent });
}

function headingOf({ state }: EditorView, line: BlockInfo): HeadingMarker | null {
  const found = paragraphStartingAt(state, line.from);
  if (!found) return null;
  const { start, speaker } = found.paragraph.segment;
  return new HeadingMarker({
    time: formatTime(start),
    speaker,
    seat: Math.max(0, state.field(highlightsField).speakers.indexOf(speaker ?? '')),
    continues: found.previous?.segment.speaker === speaker,
    confirmed: isConfirmed(found.paragraph),
  });
}

/** Each paragraph's speaker and time, beside it. */
export function margin(playFrom: (time: number) => void): Extension {
  return gutter({
    lineMarker: headingOf,
    lineMarkerChange: changesLook,
    domEventHandlers: {
      mousedown(view, line) {
        const found = paragraphStartingAt(view.state, line.from);
        if (found) playFrom(found.paragraph.segment.start);
        return true;
      },
    },
  });
}
