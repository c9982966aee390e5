// Plain JavaScript, since it may run before anything is built and on a Node without TypeScript.
const { existsSync, readFileSync, readdirSync, statSync } = require('node:fs');
const { join } = require('node:path');

const ROOT = join(__dirname, '..', '..', '..');

/** The folders from which each part of `dist/` is built. */
const SOURCES = { bundles: ['core', 'electron'], page: ['core', 'renderer'] };

/**
 * @param {string} folder
 * @returns {string[]}
 */
function listFiles(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? listFiles(path) : [path];
  });
}

/**
 * Changes whenever a source of that part does.
 * @param {keyof typeof SOURCES} part
 * @returns {string}
 */
function fingerprint(part) {
  const files = SOURCES[part].flatMap((folder) => listFiles(join(ROOT, folder)));
  const times = [...files, join(ROOT, 'package.json')].map((file) => statSync(file).mtimeMs);
  return `${files.length} files, newest ${Math.max(...times)}`;
}

/**
 * @param {string} out
 * @param {keyof typeof SOURCES} part
 * @returns {string}
 */
function stampPath(out, part) {
  return join(out, `${part}.stamp`);
}

/**
 * @param {string} out
 * @param {keyof typeof SOURCES} part
 * @returns {boolean}
 */
function isFresh(out, part) {
  const stamp = stampPath(out, part);
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint(part);
}

module.exports = { ROOT, fingerprint, isFresh, stampPath };
