// Runs when Earmark is installed, before the install scripts of its dependencies.
const { existsSync, readFileSync, rmSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');

const CUDA_GUARD = `// Added by Earmark: CUDA files are downloaded only when they are asked for.
if (!Object.keys(process.env).some((name) => /onnxruntime_node_install/i.test(name))) process.exit(0);
`;

/**
 * npm passes --global on to the install that prepares a git package, which then gets none of its
 * build tools and ends as a link to a deleted folder.
 * @returns {void}
 */
function refuseGlobalFromGit() {
  if (!process.env._PACOTE_NO_PREPARE_ || process.env.npm_config_global !== 'true') return;
  console.error(
    'npm cannot build a git package with --global. Run "npm pack" with the same URL, ' +
      'then "npm install --global" with the file that it writes.',
  );
  process.exit(1);
}

/**
 * On Linux, onnxruntime-node downloads CUDA files, which Earmark never uses, and fails the install
 * if it cannot. It obeys only the installer's own environment, which no package can set.
 * @returns {void}
 */
function skipCudaDownload() {
  const script = (require.resolve.paths('onnxruntime-node') ?? [])
    .map((modules) => join(modules, 'onnxruntime-node', 'script', 'install.js'))
    .find((path) => existsSync(path));
  if (!script || process.platform !== 'linux') return;
  const source = readFileSync(script, 'utf8');
  if (source.startsWith(CUDA_GUARD)) return;
  // The file may be a hard link into a package manager's shared store.
  rmSync(script);
  writeFileSync(script, CUDA_GUARD + source);
}

refuseGlobalFromGit();
skipCudaDownload();
