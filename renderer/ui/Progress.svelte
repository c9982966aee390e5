<script lang="ts">
  interface Props {
    label: string;
    /** From 0 to 1, or null when unknown. */
    value: number | null;
  }

  let { label, value }: Props = $props();
  const percent = $derived(value === null ? undefined : Math.round(value * 100));
</script>

<div class="track" role="progressbar" aria-label={label} aria-valuenow={percent}>
  <div class="bar" class:waiting={value === null} style:width="{percent ?? 30}%"></div>
</div>

<style>
  .track {
    flex: none;
    width: 100%;
    height: 5px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--border);
  }
  .bar {
    height: 100%;
    border-radius: inherit;
    background: var(--accent);
  }
  .waiting {
    animation: slide 1.6s steps(24) infinite;
  }
  @keyframes slide {
    from {
      transform: translateX(-100%);
    }
    to {
      transform: translateX(340%);
    }
  }
</style>
