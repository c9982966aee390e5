<script lang="ts">
  import type { Backup } from '../../core/service/api/project.ts';
  import { service } from '../connection/index.ts';
  import { Button, attempt, confirm, formatBytes, formatDate, toast } from '../ui/index.ts';

  let backups = $state.raw<Backup[]>([]);

  async function load(): Promise<void> {
    backups = await service.listBackups();
  }

  async function create(): Promise<void> {
    await service.createBackup();
    toast('Backed up', { tone: 'success' });
    await load();
  }

  async function restore({ id, createdAt }: Backup): Promise<void> {
    const sure = await confirm({
      title: 'Restore this backup?',
      text: `The project goes back to how it was on ${formatDate(createdAt)}. Its present state is backed up first.`,
      action: 'Restore',
    });
    if (!sure) return;
    await service.restoreBackup(id);
    toast(`Restored the backup of ${formatDate(createdAt)}`, { tone: 'success' });
    await load();
  }

  void attempt(load);
</script>

<section class="card stack" aria-label="Backups">
  <div class="row">
    <h2 class="grow">Backups</h2>
    <Button onclick={() => attempt(create)}>Back up now</Button>
  </div>
  <p class="muted">
    Earmark backs the project up by itself, in a folder beside it, and keeps the newest copies.
  </p>
  {#if backups.length > 0}
    <table class="table numeric">
      <thead>
        <tr><th>Made</th><th>Size</th><th><span class="visually-hidden">Restore</span></th></tr>
      </thead>
      <tbody>
        {#each backups as backup (backup.id)}
          <tr>
            <td>{formatDate(backup.createdAt)}</td>
            <td>{formatBytes(backup.bytes)}</td>
            <td class="action">
              <Button small onclick={() => attempt(() => restore(backup))}>Restore…</Button>
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  {:else}
    <p>There is no backup yet.</p>
  {/if}
</section>

<style>
  .action {
    text-align: right;
  }
</style>
