#!/usr/bin/env node
// The `earmark` command: finds a Node that can run Earmark, then the code to run.
const { existsSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { pathToFileURL } = require('node:url');
const { ROOT, isFresh } = require('./freshness.cjs');

/** better-sqlite3 crashes the process on anything older. */
const NODE_API = 10;
const SOURCE = join(ROOT, 'core', 'cli', 'main.ts');
const DIST = join(ROOT, 'dist');

/** @returns {string | undefined} The Node that was installed as a dependency. */
function findOwnNode() {
  const name = process.platform === 'win32' ? 'node.exe' : 'node';
  return (require.resolve.paths('node') ?? [])
    .map((modules) => join(modules, 'node', 'bin', name))
    .find((path) => existsSync(path) && dirname(path) !== dirname(process.execPath));
}

/** @returns {void} */
function relaunch() {
  const node = findOwnNode();
  if (!node) {
    console.error(`earmark: needs Node 24 or later, and this is ${process.version}`);
    process.exit(1);
  }
  const { spawn } = require('node:child_process');
  const child = spawn(node, [__filename, ...process.argv.slice(2)], { stdio: 'inherit' });
  /** @type {NodeJS.Signals[]} */
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code);
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

// In a checkout that has changed since its last build, the sources run as they are.
const fromSource = existsSync(SOURCE) && !isFresh(DIST, 'bundles');

if (Number(process.versions.napi) < NODE_API || (fromSource && !process.features.typescript)) {
  relaunch();
} else if (fromSource) {
  void import(pathToFileURL(SOURCE).href);
} else {
  require(join(DIST, 'cli.cjs'));
}
