import { service } from '../../connection/index.ts';
import { attempt, toast } from '../../ui/index.ts';

let dismissLast: (() => void) | undefined;

/** Makes one change, then says so and offers to undo it. Gives whether it worked. */
export async function changeUndoably<Result>(
  change: () => Promise<Result>,
  message: string | ((result: Result) => string),
): Promise<boolean> {
  const worked = await attempt(async () => {
    const result = await change();
    const step = (await service.getHistory()).undo;
    const text = typeof message === 'string' ? message : message(result);
    dismissLast?.();
    dismissLast = toast(text, {
      tone: 'success',
      actions: [{ label: 'Undo', run: () => undo(step) }],
    });
    return true;
  });
  return worked === true;
}

async function undo(step: string | null): Promise<void> {
  const latest = (await service.getHistory()).undo;
  if (latest === step) await service.undo();
  else
    toast('Other changes came after that one. Use Undo in the Edit menu to go back through them.');
}
