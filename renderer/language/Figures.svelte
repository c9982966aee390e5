<!-- @component A row of large figures, each with its name and a line of explanation. -->
<script lang="ts">
  import type { Figure } from './wording.ts';

  let { figures }: { figures: Figure[] } = $props();
</script>

<dl>
  {#each figures as { name, value, hint } (name)}
    <div>
      <dt class="muted">{name}</dt>
      <dd class="value numeric">{value}</dd>
      <dd class="small muted">{hint}</dd>
    </div>
  {/each}
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(150px, 1fr));
    gap: var(--space-4) var(--space-5);
    margin: 0;
  }
  dd {
    margin: 0;
  }
  .value {
    font-size: 26px;
    font-weight: 600;
    letter-spacing: -0.02em;
    line-height: 1.3;
  }
</style>
