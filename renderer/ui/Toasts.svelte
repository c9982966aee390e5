<script lang="ts">
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import Info from '@lucide/svelte/icons/info';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import Button from './Button.svelte';
  import { attempt, dismissToast, toasts, type Toast } from './toasts.svelte.ts';

  const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, danger: TriangleAlert };
  const READING_MS = 5000;
  const ACTING_MS = 15_000;

  function expire(element: HTMLElement, toast: Toast): (() => void) | undefined {
    if (toast.tone === 'danger' || toast.tone === 'warning') return;
    const timer = setInterval(
      () => element.matches(':hover, :focus-within') || dismissToast(toast.id),
      toast.actions ? ACTING_MS : READING_MS,
    );
    return () => clearInterval(timer);
  }

  /** Showing it again puts it above a dialog that has opened since. */
  function raise(section: HTMLElement): (() => void) | undefined {
    if (!toasts.at(-1)?.id || !section.showPopover) return;
    section.showPopover();
    return () => section.isConnected && section.hidePopover();
  }

  function act(toast: Toast, run: () => unknown): void {
    dismissToast(toast.id);
    void attempt(run);
  }
</script>

<section class="stack" aria-label="Messages" aria-live="polite" popover="manual" {@attach raise}>
  {#each toasts as toast (toast.id)}
    {@const tone = toast.tone ?? 'info'}
    {@const Glyph = ICONS[tone]}
    <div
      class="toast row"
      role={tone === 'danger' ? 'alert' : 'status'}
      {@attach (element) => expire(element, toast)}
    >
      <span class="row {tone}"><Glyph size={16} /></span>
      <p class="grow">{toast.text}</p>
      {#each toast.actions ?? [] as action (action.label)}
        <Button small onclick={() => act(toast, action.run)}>{action.label}</Button>
      {/each}
      <Button small icon={X} label="Dismiss" onclick={() => dismissToast(toast.id)} />
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    z-index: 50;
    inset: auto auto 32px 50%;
    margin: 0;
    padding: 0;
    overflow: visible;
    border: 0;
    background: none;
    color: inherit;
    align-items: center;
    gap: var(--space-2);
    width: min(620px, 90vw);
    translate: -50%;
    pointer-events: none;
  }
  .toast {
    padding: var(--space-2) var(--space-2) var(--space-2) var(--space-3);
    border-radius: 10px;
    background: var(--surface);
    box-shadow: var(--shadow);
    pointer-events: auto;
  }
  p {
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  .info {
    color: var(--accent);
  }
  .success {
    color: var(--success);
  }
  .warning {
    color: var(--warning);
  }
  .danger {
    color: var(--danger);
  }
</style>
