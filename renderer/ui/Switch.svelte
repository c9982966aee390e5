<script lang="ts">
  interface Props {
    label: string;
    checked: boolean;
    disabled?: boolean;
    onchange?: (checked: boolean) => void;
  }

  let { label, checked = $bindable(), disabled, onchange }: Props = $props();
</script>

<label class="row">
  <input
    type="checkbox"
    role="switch"
    bind:checked
    {disabled}
    onchange={(event) => onchange?.(event.currentTarget.checked)}
  />
  {label}
</label>

<style>
  label {
    width: fit-content;
    cursor: pointer;
  }
  input {
    width: 30px;
    height: 18px;
    padding: 2px;
    border-radius: 9px;
    background: var(--border-strong);
    appearance: none;
    cursor: inherit;
  }
  input::before {
    display: block;
    width: 14px;
    height: 14px;
    border-radius: 50%;
    background: var(--surface);
    content: '';
    transition: translate 120ms;
  }
  input:checked {
    background: var(--accent);
  }
  input:checked::before {
    translate: 12px;
  }
</style>
