<!-- @component The whole recording, with the part in view and the places left to review. -->
<script lang="ts">
  import { reviewQueue } from '../editor/review/queue.ts';
  import type { Session } from '../editor/session.svelte.ts';
  import { formatTime, theme, themeColor } from '../ui/index.ts';
  import { drag, shareAcross } from './drag.ts';
  import { boxStyle, type Signal } from './geometry.ts';
  import Wave from './Wave.svelte';

  let { session, peaks }: { session: Session; peaks: Signal | null } = $props();

  const MARK_HEIGHT = 4;
  const { viewport, player, transcript } = $derived(session);
  const duration = $derived(Math.max(session.recording.duration, 0.01));
  const whole = $derived({ start: 0, end: duration });
  let strip: HTMLElement;
  let width = $state(0);

  function drawPlaces(canvas: HTMLCanvasElement): void {
    void theme.dark;
    canvas.width = width;
    const context = canvas.getContext('2d')!;
    const queue = reviewQueue(transcript.layout, 'time');
    for (const isUnknown of [false, true]) {
      context.fillStyle = themeColor(isUnknown ? '--unknown' : '--alt');
      const top = isUnknown ? 0 : MARK_HEIGHT / 2;
      for (const { token } of queue) {
        if ((token.kind === 'unknown') !== isUnknown) continue;
        context.fillRect(Math.floor((token.start / duration) * width), top, 2, MARK_HEIGHT);
      }
    }
  }

  function jump(time: number): void {
    player.seek(time);
    session.text.select({ start: player.time, end: player.time });
    viewport.scrollTo(player.time - viewport.seconds / 2);
  }

  function press(event: PointerEvent): void {
    let time = shareAcross(strip, event) * duration;
    drag(event, {
      move(moved) {
        time = shareAcross(strip, moved) * duration;
        viewport.scrollTo(time - viewport.seconds / 2);
      },
      click: () => jump(time),
      drop: () => jump(time),
    });
  }

  function step(event: KeyboardEvent): void {
    const times: Record<string, number> = {
      ArrowLeft: player.time - viewport.seconds / 2,
      ArrowRight: player.time + viewport.seconds / 2,
      PageDown: player.time - duration / 20,
      PageUp: player.time + duration / 20,
      Home: 0,
      End: duration,
    };
    if (!(event.key in times)) return;
    event.preventDefault();
    jump(times[event.key]);
  }
</script>

<div
  class="overview"
  role="slider"
  tabindex="0"
  aria-label="Overview"
  aria-valuemin={0}
  aria-valuemax={Math.ceil(duration)}
  aria-valuenow={Math.floor(player.time)}
  aria-valuetext={formatTime(player.time)}
  bind:this={strip}
  bind:clientWidth={width}
  onpointerdown={press}
  onkeydown={step}
>
  <Wave signal={peaks} view={whole} height={22} />
  <canvas height={MARK_HEIGHT} {@attach drawPlaces}></canvas>
  <div class="window" style={boxStyle(viewport.span, whole)}></div>
  <div class="playhead" style:left="{Math.round((player.time / duration) * width)}px"></div>
</div>

<style>
  .overview {
    position: relative;
    flex: 1;
    min-width: 0;
    overflow: hidden;
    border-radius: 4px;
    background: var(--surface-sunken);
    cursor: pointer;
  }
  canvas {
    display: block;
  }
  .window,
  .playhead {
    position: absolute;
    top: 0;
    height: 100%;
  }
  .window {
    min-width: 5px;
    border: 1.5px solid var(--accent);
    border-radius: 4px;
  }
  .playhead {
    width: 1px;
    background: var(--playhead);
  }
</style>
