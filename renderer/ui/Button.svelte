<script lang="ts">
  import type { HTMLButtonAttributes } from 'svelte/elements';
  import type { Icon } from './icon.ts';

  interface Props extends HTMLButtonAttributes {
    variant?: 'primary' | 'secondary' | 'ghost' | 'danger';
    small?: boolean;
    icon?: Icon;
    /** The name and tooltip of a button that shows only an icon. */
    label?: string;
    /** Makes this a toggle. */
    pressed?: boolean;
  }

  let { variant, small, icon: Glyph, label, pressed, children, ...rest }: Props = $props();
</script>

<button
  type="button"
  aria-label={label}
  title={label}
  aria-pressed={pressed}
  {...rest}
  class={[
    variant ?? (children ? 'secondary' : 'ghost'),
    { compact: small, square: !children },
    rest.class,
  ]}
>
  {#if Glyph}<Glyph size={small ? 14 : 16} />{/if}
  {@render children?.()}
</button>

<style>
  button {
    --height: 32px;
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    height: var(--height);
    padding: 0 var(--space-3);
    border: 1px solid transparent;
    border-radius: var(--radius);
    background: none;
    font-weight: 500;
    white-space: nowrap;
    cursor: pointer;
  }
  button:hover:enabled {
    background: var(--surface-hover);
  }
  button:disabled {
    opacity: 0.45;
    cursor: default;
  }
  .compact {
    --height: 26px;
    padding: 0 var(--space-2);
    font-size: var(--text-small);
  }
  .square {
    width: var(--height);
    padding: 0;
  }
  .secondary,
  .danger {
    border-color: var(--border);
    background: var(--surface);
    box-shadow: 0 1px 1px rgb(0 0 0 / 5%);
  }
  .danger {
    color: var(--danger);
  }
  .primary {
    background: var(--accent);
    color: var(--on-accent);
  }
  button.primary:hover:enabled {
    background: var(--accent-hover);
  }
  button[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
