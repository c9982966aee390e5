<!-- @component Labels the one native input, select or textarea inside it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    label: string;
    hint?: string;
    error?: string | null;
    children: Snippet;
  }

  let { label, hint, error, children }: Props = $props();
</script>

<div class="field">
  <label><span>{label}</span>{@render children()}</label>
  {#if error}
    <p class="small error" role="alert">{error}</p>
  {:else if hint}
    <p class="small muted">{hint}</p>
  {/if}
</div>

<style>
  .field,
  label {
    display: flex;
    flex-direction: column;
    gap: var(--space-1);
    min-width: 0;
  }
  span {
    font-weight: 550;
  }
  .error {
    color: var(--danger);
  }
</style>
