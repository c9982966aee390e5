<!-- @component A message that stays in the page. -->
<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { Snippet } from 'svelte';

  interface Props {
    tone?: 'info' | 'success' | 'warning' | 'danger';
    children: Snippet;
    actions?: Snippet;
  }

  let { tone = 'info', children, actions }: Props = $props();
  const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: TriangleAlert };
  const Glyph = $derived(ICONS[tone]);
</script>

<div class="notice row {tone}" role={tone === 'danger' ? 'alert' : 'status'}>
  <Glyph size={16} />
  <div class="grow text">{@render children()}</div>
  {@render actions?.()}
</div>

<style>
  .notice {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--accent-soft);
  }
  .text {
    overflow-wrap: anywhere;
  }
  .success {
    background: var(--success-soft);
  }
  .warning {
    background: var(--warning-soft);
  }
  .danger {
    background: var(--danger-soft);
  }
</style>
