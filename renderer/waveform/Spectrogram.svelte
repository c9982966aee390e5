<script lang="ts">
  import { SAMPLE_RATE } from '../../core/audio/types.ts';
  import type { Span } from '../../core/transcript/types.ts';
  import { theme } from '../ui/index.ts';
  import type { Signal } from './geometry.ts';
  import { BANDS, spectrogramOf } from './spectrum.ts';

  let { samples, view }: { samples: Signal | null; view: Span } = $props();
  let width = $state(0);

  function draw(canvas: HTMLCanvasElement): void {
    if (width === 0) return;
    canvas.width = width;
    if (!samples) return;
    const image = new ImageData(width, BANDS);
    image.data.fill(theme.dark ? 240 : 16);
    spectrogramOf(samples, view, width).forEach((strength, pixel) => {
      image.data[4 * pixel + 3] = strength ** 1.5 / 16;
    });
    canvas.getContext('2d')!.putImageData(image, 0, 0);
  }
</script>

<div class="spectrogram" role="img" aria-label="Spectrogram" bind:clientWidth={width}>
  <canvas height={BANDS} {@attach draw}></canvas>
  {#each [2, 4, 6] as kilohertz (kilohertz)}
    <span style:bottom="{(100 * kilohertz * 1000) / (SAMPLE_RATE / 2)}%">{kilohertz} kHz</span>
  {/each}
</div>

<style>
  .spectrogram {
    position: relative;
    height: 128px;
    border-top: 1px solid var(--border);
  }
  canvas {
    display: block;
    width: 100%;
    height: 100%;
  }
  span {
    position: absolute;
    padding: 0 3px;
    background: var(--surface);
    color: var(--text-muted);
    font-size: 10px;
    line-height: 12px;
    translate: 0 50%;
  }
</style>
