<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { Button, EmptyState } from '../../ui/index.ts';

  let { title, text, onretry }: { title: string; text: string; onretry: () => void } = $props();
</script>

<EmptyState error icon={TriangleAlert} {title} {text}>
  <Button onclick={onretry}>Try again</Button>
</EmptyState>
