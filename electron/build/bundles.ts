import { readdirSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { basename, join } from 'node:path';
import { build, type BuildOptions, type Metafile, type Plugin } from 'esbuild';
import { packagePath } from '../../core/paths.ts';

const NOT_BUNDLED = ['electron', 'better-sqlite3', 'onnxruntime-node'];
const OPTIONAL_ADDONS = ['bufferutil', 'utf-8-validate'];

const ENTRIES = {
  cli: 'core/cli/main.ts',
  index: 'core/index.ts',
  main: 'electron/main.ts',
  preload: 'electron/preload.ts',
  utility: 'electron/utility.ts',
};

const COMMON: BuildOptions = {
  absWorkingDir: packagePath(),
  bundle: true,
  platform: 'node',
  format: 'cjs',
  target: 'node18',
  outExtension: { '.js': '.cjs' },
  external: [...NOT_BUNDLED, ...OPTIONAL_ADDONS],
  // Electron 25 cannot import from its archive, so lazy imports become lazy requires.
  supported: { 'dynamic-import': false },
  logLevel: 'error',
  metafile: true,
};

function workerEntries(): Record<string, string> {
  const folder = packagePath('core', 'service', 'workers');
  return Object.fromEntries(
    readdirSync(folder).map((file) => [`worker-${basename(file, '.ts')}`, join(folder, file)]),
  );
}

/**
 * Gives each library a file of its own in `vendor/`, read only when the code that needs it runs.
 * CommonJS has no code splitting, and parsing every library would slow each start and each worker.
 */
function splitLibraries(libraries: Map<string, string>, from: 'own code' | 'library'): Plugin {
  return {
    name: 'split-libraries',
    setup(bundler) {
      bundler.onResolve({ filter: /^(@|\w[^:]*$)/ }, async ({ path, kind, ...found }) => {
        const wanted = kind === 'dynamic-import' || (from === 'own code' && kind !== 'entry-point');
        if (!wanted || found.pluginData || isBuiltin(path) || NOT_BUNDLED.includes(path)) return;
        const { resolveDir } = found;
        const file = await bundler.resolve(path, { kind, resolveDir, pluginData: 'resolving' });
        if (file.errors.length > 0) return;
        const name = path.replace('@', '').replaceAll('/', '-');
        libraries.set(name, file.path);
        return { path: name, namespace: 'library' };
      });
      bundler.onResolve({ filter: /./, namespace: 'library' }, ({ path }) => ({
        path,
        external: true,
      }));
      bundler.onLoad({ filter: /./, namespace: 'library' }, ({ path }) => {
        const file = `./${from === 'own code' ? 'vendor/' : ''}${path}.cjs`;
        return { contents: `export * from '${file}'; export { default } from '${file}';` };
      });
    },
  };
}

function bundleLibraries(
  entries: [string, string][],
  libraries: Map<string, string>,
  out: string,
): Promise<{ metafile?: Metafile }> {
  return build({
    ...COMMON,
    entryPoints: Object.fromEntries(entries),
    outdir: join(out, 'vendor'),
    minifyWhitespace: true,
    define: { 'import.meta.url': 'importMetaUrl' },
    banner: { js: `"use strict";var importMetaUrl=require("url").pathToFileURL(__filename).href;` },
    plugins: [splitLibraries(libraries, 'library')],
  });
}

/** Builds everything that runs in Node or Electron. Gives the source files that went in. */
export async function buildBundles(out: string): Promise<string[]> {
  const libraries = new Map<string, string>();
  const own = await build({
    ...COMMON,
    entryPoints: { ...ENTRIES, ...workerEntries() },
    outdir: out,
    define: { 'import.meta.dirname': '__dirname', EARMARK_BUNDLED: 'true' },
    plugins: [splitLibraries(libraries, 'own code')],
  });
  const inputs = Object.keys(own.metafile?.inputs ?? {});
  for (let done = 0; done < libraries.size;) {
    const waiting = [...libraries].slice(done);
    done = libraries.size;
    const { metafile } = await bundleLibraries(waiting, libraries, out);
    inputs.push(...Object.keys(metafile?.inputs ?? {}));
  }
  return inputs.map((input) => packagePath(input));
}
