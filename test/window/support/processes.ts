import { once } from 'node:events';
import type { App } from './app.ts';

/** Kills this app's own utility process, as a crash would. Waits for it if it is restarting. */
export async function killEngine(app: App) {
  await app.main.evaluate(async ({ app }) => {
    for (let tries = 0; tries < 600; tries++) {
      const engine = app.getAppMetrics().find(({ name }) => name === 'Earmark engine');
      if (engine) return void process.kill(engine.pid, 'SIGKILL');
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    throw new Error('The app has no engine to kill.');
  });
}

/** Kills all of this app's processes at once: Playwright starts it in a group of its own. */
export async function killApp(app: App) {
  const main = app.electron.process();
  const ended = once(main, 'close');
  process.kill(process.platform === 'win32' ? main.pid! : -main.pid!, 'SIGKILL');
  await ended;
}
