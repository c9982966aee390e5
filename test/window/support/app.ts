import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import {
  _electron,
  errors,
  type ElectronApplication,
  type JSHandle,
  type Page,
} from '@playwright/test';
import { sandboxFlags } from '../../../core/cli/desktop.ts';
import { builtApp } from './build.ts';
import { ensureDisplay } from './display.ts';

type Main = JSHandle<typeof import('electron')>;

const QUITTING_MILLISECONDS = 40_000;

export interface LaunchOptions {
  /** The app's data folder. Pass an earlier run's to reopen what it left. */
  home?: string;
  /** Projects or recordings, as on the command line. */
  files?: string[];
  /** A packaged app to run instead of the build. */
  executable?: string;
}

export function makeHome() {
  return mkdtempSync(join(tmpdir(), 'earmark-home-'));
}

export function removeHome(home: string) {
  rmSync(home, { recursive: true, force: true, maxRetries: 5 });
}

export async function commandLine({ home, files = [], executable }: LaunchOptions) {
  const built = executable ? undefined : builtApp();
  return {
    executablePath: executable ?? built!.electron,
    args: [
      ...(built ? [built.folder] : []),
      ...sandboxFlags(),
      '--disable-gpu',
      '--mute-audio',
      ...files,
    ],
    env: { ...process.env, ...(await ensureDisplay()), EARMARK_HOME: home! },
  };
}

/** The real app in Electron, driven as a person would drive it. */
export class App {
  readonly electron: ElectronApplication;
  /** Electron's own module in the main process. Use this in place of `electron.evaluate`. */
  readonly main: Main;
  readonly page: Page;
  readonly home: string;
  /** Uncaught errors of the page. */
  readonly errors: string[] = [];
  #ended = false;

  constructor({ electron, main, page, home }: Pick<App, 'electron' | 'main' | 'page' | 'home'>) {
    this.main = main;
    this.electron = electron;
    this.page = page;
    this.home = home;
    electron.on('close', () => (this.#ended = true));
    page.on('pageerror', (error) => this.errors.push(error.stack ?? error.message));
  }

  /** Drops files on the window as the system does, with their real paths, after `moves` over it. */
  async drop(paths: string[], { x = 500, y = 300, moves = 2 } = {}) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ['dragEnter', ...Array(moves).fill('dragOver'), 'drop']) {
      await session.send('Input.dispatchDragEvent', { type, x, y, data });
    }
    await session.detach();
  }

  /** The recording's row in the sidebar. */
  recording(pathOrName: string) {
    const rows = this.page.getByRole('list', { name: 'Recordings' }).getByRole('listitem');
    return rows.filter({ hasText: basename(pathOrName).replace(/\.\w+$/, '') });
  }

  get transcript() {
    return this.page.getByRole('textbox', { name: 'Transcript' });
  }

  /** Types at the end of the transcript, and waits until the app says that it is saved. */
  async append(word: string) {
    await this.transcript.focus();
    await this.page.keyboard.press('ControlOrMeta+End');
    await this.page.keyboard.insertText(` ${word}`);
    await this.transcript.getByText(word).waitFor();
    await this.page.locator('.save-state').filter({ hasText: /Saved/ }).waitFor();
  }

  /** Waits until the recording's row shows its length, as it does once it is transcribed. */
  async transcribed(pathOrName: string, timeout = 120_000) {
    await this.recording(pathOrName)
      .getByText(/^\d+:\d\d(:\d\d)?$/)
      .waitFor({ timeout });
  }

  /** Opens a screen by its label in the sidebar. */
  async show(label: string) {
    const sidebar = this.page.getByRole('navigation', { name: 'Project' });
    await sidebar.getByRole('button', { name: label, exact: true }).click();
  }

  /** Gives the page this size in screen pixels, and the zoom that the View menu sets. */
  async resize(width: number, height: number, zoom = 1) {
    await this.main.evaluate(
      ({ BrowserWindow }, { width, height, zoom }) => {
        const [window] = BrowserWindow.getAllWindows();
        window.setContentSize(width, height);
        window.webContents.setZoomFactor(zoom);
      },
      { width, height, zoom },
    );
    await this.page.waitForFunction((wanted) => innerWidth === wanted, width / zoom);
  }

  /** Answers the next native open dialog, which Playwright cannot reach. */
  async willPick(...filePaths: string[]) {
    await this.main.evaluate(({ dialog }, filePaths) => {
      dialog.showOpenDialog = async () => ({ canceled: filePaths.length === 0, filePaths });
    }, filePaths);
  }

  /** Answers the next native save dialog. */
  async willSaveAs(filePath: string) {
    await this.main.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
    }, filePath);
  }

  /** Clicks the native menu's item for a command. */
  async menu(id: string) {
    await this.main.evaluate(async ({ Menu }, id) => {
      for (let tries = 0; tries < 200; tries++) {
        const item = Menu.getApplicationMenu()?.getMenuItemById(id);
        if (item?.enabled) return void item.click({});
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
      throw new Error(`The menu has no enabled item ${id}.`);
    }, id);
  }

  /** Quits as a person would, and waits until the process is gone. */
  async quit() {
    if (this.#ended) return;
    const main = this.electron.process();
    const stuck = setTimeout(() => main.kill('SIGKILL'), QUITTING_MILLISECONDS);
    await this.main.evaluate(({ app }) => app.quit()).catch(() => undefined);
    await this.electron.close();
    clearTimeout(stuck);
    if (main.killed) throw new Error('The app did not quit, and was killed.');
  }
}

/** On a busy machine Playwright now and then never finishes attaching to a new process. */
async function attach(options: LaunchOptions, triesLeft = 3): Promise<ElectronApplication> {
  try {
    return await _electron.launch({
      ...(await commandLine(options)),
      colorScheme: null,
      timeout: 45_000,
    });
  } catch (error) {
    if (triesLeft === 1 || !(error instanceof errors.TimeoutError)) throw error;
    console.warn('Playwright could not attach to Electron; starting it again.');
    return attach(options, triesLeft - 1);
  }
}

/** Starts the app, and waits until its window shows a project or says why not. */
export async function launchApp(options: LaunchOptions = {}) {
  const home = options.home ?? makeHome();
  const electron = await attach({ ...options, home });
  const page = await electron.firstWindow({ timeout: 120_000 });
  // Playwright finds the module by a call that the Node inside an older Electron lacks.
  const main: Main = await electron.evaluateHandle((found) =>
    found.app ? found : process.mainModule!.require('electron'),
  );
  const app = new App({ electron, main, page, home });
  await app.page.getByRole('heading', { level: 1 }).first().waitFor({ timeout: 120_000 });
  return app;
}
