<!-- @component Every menu command, found by typing. A browser has no other menu. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { Dialog } from '../ui/index.ts';
  import SidebarItem from './SidebarItem.svelte';
  import { isEnabled, listCommands, runCommand } from './commands.svelte.ts';
  import { describeKeys } from './shortcuts.ts';

  let { onclose }: { onclose: () => void } = $props();
  let query = $state('');

  const offered = listCommands().filter((command) => command.menu && isEnabled(command));
  const found = $derived.by(() => {
    const words = query.toLowerCase().split(/\s+/);
    return offered.filter(({ label }) => words.every((word) => label.toLowerCase().includes(word)));
  });

  async function run(id: string): Promise<void> {
    onclose();
    await tick();
    await runCommand(id);
  }

  function step(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('input, button')];
    stops[stops.indexOf(event.target as HTMLElement) + by]?.focus();
  }
</script>

<Dialog title="Commands" width={540} {onclose} onsubmit={() => found[0] && run(found[0].id)}>
  <div class="stack" role="presentation" onkeydown={step}>
    <input aria-label="Find a command" placeholder="Find a command" bind:value={query} />
    <div class="list">
      {#each found as { id, label, menu, keys }, index (id)}
        <SidebarItem current={index === 0 && query !== ''} onclick={() => run(id)}>
          <span class="grow truncate">{label} <span class="small muted">{menu}</span></span>
          {#if keys}<kbd>{describeKeys(keys)}</kbd>{/if}
        </SidebarItem>
      {:else}
        <p class="muted">No command has those words.</p>
      {/each}
    </div>
  </div>
</Dialog>

<style>
  .list {
    height: min(380px, 55vh);
    overflow: auto;
  }
</style>
