<!-- @component One choice among a few, also used to switch between the views of a screen. -->
<script lang="ts" generics="Value extends string | number">
  interface Props {
    label: string;
    options: readonly { value: Value; label: string }[];
    value: Value;
    onchange?: (value: Value) => void;
  }

  let { label, options, value = $bindable(), onchange }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label class:chosen={option.value === value}>
      <input
        type="radio"
        {name}
        value={option.value}
        bind:group={value}
        onchange={() => onchange?.(option.value)}
      />
      {option.label}
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    width: fit-content;
    padding: 2px;
    border-radius: 9px;
    background: var(--surface-hover);
  }
  label {
    position: relative;
    padding: 3px var(--space-3);
    border-radius: var(--radius);
    color: var(--text-muted);
    font-weight: 500;
    white-space: nowrap;
  }
  .chosen {
    background: var(--surface);
    box-shadow: 0 1px 2px rgb(0 0 0 / 14%);
    color: var(--text);
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
  }
</style>
