<script lang="ts">
  import type { CacheUse } from '../../core/service/api/project.ts';
  import { service } from '../connection/index.ts';
  import { Button, Progress, attempt, formatBytes } from '../ui/index.ts';

  let use = $state.raw<CacheUse>();

  async function load(): Promise<void> {
    use = await service.getCacheUse();
  }

  void attempt(load);
</script>

<section class="card stack" aria-label="Cache">
  <div class="row">
    <h2 class="grow">Cache</h2>
    <Button onclick={() => attempt(() => service.clearCache().then(load))}>Clear the cache</Button>
  </div>
  <p class="muted">
    Decoded audio and what the network heard, kept so that playing and learning are quick. Whatever
    is cleared is made again from the audio files when it is needed.
  </p>
  {#if use}
    <Progress label="Cache in use" value={Math.min(1, use.bytes / use.limitBytes)} />
    <p class="numeric">{formatBytes(use.bytes)} of at most {formatBytes(use.limitBytes)}</p>
  {/if}
</section>
