<!-- @component One topic of a screen: a heading, a line about it, its actions and its body. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    text?: string;
    actions?: Snippet;
    children?: Snippet;
  }

  let { title, text, actions, children }: Props = $props();
  const titleId = $props.id();
</script>

<section class="card stack" aria-labelledby={titleId}>
  <div class="row heading">
    <div class="about">
      <h2 id={titleId}>{title}</h2>
      {#if text}<p class="muted">{text}</p>{/if}
    </div>
    {@render actions?.()}
  </div>
  {@render children?.()}
</section>

<style>
  .heading {
    flex-wrap: wrap;
    align-items: flex-start;
  }
  .about {
    flex: 1 1 300px;
    padding-right: var(--space-4);
  }
</style>
