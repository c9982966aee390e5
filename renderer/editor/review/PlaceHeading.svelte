<script lang="ts">
  import ArrowLeftToLine from '@lucide/svelte/icons/arrow-left-to-line';
  import ArrowRightToLine from '@lucide/svelte/icons/arrow-right-to-line';
  import Volume2 from '@lucide/svelte/icons/volume-2';
  import type { Token } from '../../../core/transcript/types.ts';
  import { keymap } from '../../keys/keymap.svelte.ts';
  import { Badge, Button, formatTime } from '../../ui/index.ts';
  import type { Session } from '../session.svelte.ts';
  import { openWarning, tokenName } from '../token-names.ts';
  import { needsReview } from './queue.ts';
  import type { Review } from './review.svelte.ts';

  let { session, review, token }: { session: Session; review: Review; token: Token } = $props();

  const warning = $derived(openWarning(token));
</script>

<div class="top row">
  {#if !needsReview(token)}
    <Badge tone="success">Now recognized</Badge>
  {:else}
    <Badge tone={warning ? 'danger' : token.kind === 'unknown' ? 'unknown' : 'alt'}>
      {tokenName(token)}
    </Badge>
  {/if}
  <span class="when grow small muted numeric truncate">
    {formatTime(token.start)}
    {#if token.kind === 'alt' && !warning}· {Math.round(token.confidence * 100)}% sure{/if}
  </span>
  <Button
    small
    icon={ArrowLeftToLine}
    label="Take in the word before"
    title="Take in the word before (Alt+←)"
    onclick={() => review.widen(-1)}
  />
  <Button
    small
    icon={ArrowRightToLine}
    label="Take in the word after"
    title="Take in the word after (Alt+→)"
    onclick={() => review.widen(1)}
  />
  <Button
    small
    icon={Volume2}
    label="Play with context"
    title="Play with context; {keymap.label('replay')} plays it alone"
    onclick={() => session.playInContext(token)}
  />
</div>

<style>
  .top {
    gap: 0;
  }
  .when {
    padding-left: var(--space-2);
  }
</style>
