<!--
  @component One stretch of a signal, drawn by wavesurfer.js. It is only ever given that stretch,
  so that hours of audio cost no more than seconds.
-->
<script lang="ts">
  import WaveSurfer from 'wavesurfer.js';
  import type { Span } from '../../core/transcript/types.ts';
  import { theme, themeColor } from '../ui/index.ts';
  import { lengthOf, outlineOf, type Signal } from './geometry.ts';

  interface Props {
    signal: Signal | null;
    view: Span;
    height: number;
    /** The value that reaches the edge; by default the largest in view. */
    fullScale?: number;
  }

  let { signal, view, height, fullScale }: Props = $props();
  let width = $state(0);
  let surfer = $state.raw<WaveSurfer>();

  function create(container: HTMLElement): () => void {
    void theme.dark;
    const waveColor = themeColor('--wave');
    const created = WaveSurfer.create({
      container,
      height,
      waveColor,
      progressColor: waveColor,
      cursorWidth: 0,
      interact: false,
      hideScrollbar: true,
    });
    surfer = created;
    return () => created.destroy();
  }

  $effect(() => {
    if (!surfer || !signal || width === 0 || lengthOf(view) <= 0) return;
    const { above, below } = outlineOf(signal, view, Math.round(width * devicePixelRatio));
    const edge = fullScale ?? Math.max(...above, ...below, 1e-3);
    // An outline of peaks is lifted so that soft speech shows; samples keep their true shape.
    const curve = signal.values instanceof Uint8Array ? 0.7 : 1;
    const channels = [above, below].map((side) =>
      side.map((value) => Math.min(1, value / edge) ** curve),
    );
    // A load is rejected when a newer one overtakes it.
    surfer.load('', channels, lengthOf(view)).catch(() => {});
  });
</script>

<div aria-hidden="true" style:height="{height}px" bind:clientWidth={width} {@attach create}></div>

<style>
  div {
    position: relative;
    overflow: hidden;
    isolation: isolate;
    pointer-events: none;
  }
</style>
