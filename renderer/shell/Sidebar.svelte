<script lang="ts">
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import Plus from '@lucide/svelte/icons/plus';
  import Search from '@lucide/svelte/icons/search';
  import logo from '../../resources/icons/icon.svg';
  import RecordingList from '../recordings/RecordingList.svelte';
  import { Button, Dialog } from '../ui/index.ts';
  import CommandFinder from './CommandFinder.svelte';
  import ProjectChooser from './ProjectChooser.svelte';
  import SidebarItem from './SidebarItem.svelte';
  import Tasks from './Tasks.svelte';
  import { registerCommands, runCommand } from './commands.svelte.ts';
  import { navigation, showScreen } from './navigation.svelte.ts';
  import { project } from './project.svelte.ts';
  import { SCREENS } from './screens.ts';
  import { describeKeys } from './shortcuts.ts';

  let dialog = $state<'projects' | 'commands' | null>(null);
  const close = (): null => (dialog = null);

  $effect(() =>
    registerCommands([
      {
        id: 'help.commands',
        label: 'Find a command…',
        menu: 'Help',
        keys: 'Mod+Shift+P',
        run: () => (dialog = 'commands'),
      },
    ]),
  );
</script>

<nav aria-label="Project">
  <SidebarItem title="Switch project" onclick={() => (dialog = 'projects')}>
    <img src={logo} alt="" width="26" height="26" />
    <strong class="grow truncate">{project.info.name}</strong>
    <ChevronsUpDown size={14} />
  </SidebarItem>
  <Button icon={Plus} onclick={() => runCommand('file.add')}>Add recordings</Button>
  <RecordingList />
  <Tasks />
  <div class="screens">
    {#each SCREENS as { name, label, icon: Glyph, keys } (name)}
      <SidebarItem
        current={navigation.screen === name}
        title={describeKeys(keys)}
        onclick={() => showScreen(name)}
      >
        <Glyph size={16} />{label}
      </SidebarItem>
    {/each}
    <SidebarItem title={describeKeys('Mod+Shift+P')} onclick={() => (dialog = 'commands')}>
      <Search size={16} />Commands
    </SidebarItem>
  </div>
</nav>

{#if dialog === 'projects'}
  <Dialog title="Projects" width={540} onclose={close}>
    <p class="muted">
      A project holds recordings, their transcripts and all that Earmark has learned from them. This
      one saves itself as you work, in <span class="mono path">{project.info.path}</span>
    </p>
    <ProjectChooser />
  </Dialog>
{:else if dialog === 'commands'}
  <CommandFinder onclose={close} />
{/if}

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: var(--space-2);
    width: clamp(180px, 17vw, 240px);
    padding: var(--space-2);
    border-right: 1px solid var(--border);
    background: var(--surface-sunken);
  }
  strong {
    font-weight: 600;
  }
  .screens {
    padding-top: var(--space-2);
    border-top: 1px solid var(--border);
  }
  .path {
    overflow-wrap: anywhere;
  }
</style>
