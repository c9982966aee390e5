<!-- @component Fills a pane that has nothing to show, or that failed. Children are its actions. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './icon.ts';

  interface Props {
    title: string;
    text?: string;
    icon?: Icon;
    error?: boolean;
    children?: Snippet;
  }

  let { title, text, icon: Glyph, error, children }: Props = $props();
</script>

<div class="empty stack" class:error role={error ? 'alert' : undefined}>
  {#if Glyph}<div class="symbol"><Glyph size={24} strokeWidth={1.75} /></div>{/if}
  <h2>{title}</h2>
  {#if text}<p class="muted">{text}</p>{/if}
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    flex: 1;
    align-items: center;
    justify-content: center;
    padding: var(--space-6) var(--space-5);
    text-align: center;
  }
  p {
    max-width: 54ch;
    overflow-wrap: anywhere;
  }
  .symbol {
    display: flex;
    padding: 14px;
    border-radius: 50%;
    background: var(--accent-soft);
    color: var(--accent);
  }
  .error .symbol {
    background: var(--danger-soft);
    color: var(--danger);
  }
</style>
