<script lang="ts">
  import FilePlus from '@lucide/svelte/icons/file-plus';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import type { Snippet } from 'svelte';
  import { messageOf } from '../../core/errors.ts';
  import { Button, Notice } from '../ui/index.ts';
  import SidebarItem from './SidebarItem.svelte';
  import { chooseProject, projectName, projects, switchProject } from './projects.svelte.ts';

  let { children }: { children?: Snippet } = $props();
  let failure = $state('');

  function watch(choice: Promise<void>): void {
    failure = '';
    choice.catch((error) => (failure = messageOf(error)));
  }
</script>

{#if failure}<Notice tone="danger">{failure}</Notice>{/if}
<div class="row">
  <Button icon={FilePlus} onclick={() => watch(chooseProject({ create: true }))}>
    New project…
  </Button>
  <Button icon={FolderOpen} onclick={() => watch(chooseProject({ create: false }))}>
    Open project…
  </Button>
  {@render children?.()}
</div>
{#if projects.opening?.recent.length}
  <section aria-label="Recent projects">
    <h3 class="small muted">Recent</h3>
    {#each projects.opening.recent as path (path)}
      <SidebarItem title={path} onclick={() => watch(switchProject(path))}>
        <span class="truncate">{projectName(path)}</span>
        <span class="grow truncate small muted">{path}</span>
      </SidebarItem>
    {/each}
  </section>
{/if}
