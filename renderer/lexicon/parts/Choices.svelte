<!-- @component One choice among several that each need a line of explanation. -->
<script lang="ts" generics="Value extends string">
  interface Props {
    label: string;
    options: readonly { value: Value; label: string; hint: string }[];
    value: Value;
    columns?: number;
  }

  let { label, options, value = $bindable(), columns = 1 }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label} style:grid-template-columns="repeat({columns}, 1fr)">
  {#each options as option (option.value)}
    <label class="row" class:chosen={option.value === value}>
      <input type="radio" {name} value={option.value} bind:group={value} />
      <span class="grow"><b>{option.label}</b> <span class="small muted">{option.hint}</span></span>
    </label>
  {/each}
</div>

<style>
  div {
    display: grid;
    gap: 6px;
  }
  label {
    padding: 7px 10px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    line-height: 1.35;
    cursor: pointer;
  }
  .chosen {
    border-color: var(--accent);
    background: var(--accent-soft);
  }
  b {
    display: block;
    font-weight: 550;
  }
</style>
