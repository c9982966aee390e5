import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import { hasDisplay } from '../../../core/cli/desktop.ts';

let virtualDisplay: Promise<{ DISPLAY: string }> | undefined;

async function startVirtualDisplay() {
  const flags = ['-displayfd', '1', '-screen', '0', '1440x960x24', '-nolisten', 'tcp', '-noreset'];
  const server = spawn('Xvfb', flags, { stdio: ['ignore', 'pipe', 'ignore'] });
  process.on('exit', () => server.kill());
  await once(server, 'spawn');
  const [number] = await once(server.stdout, 'data');
  server.unref();
  (server.stdout as Socket).unref();
  return { DISPLAY: `:${String(number).trim()}` };
}

/** The environment for a window: Xvfb where there is no display, until this process ends. */
export async function ensureDisplay() {
  return hasDisplay() ? {} : (virtualDisplay ??= startVirtualDisplay());
}
