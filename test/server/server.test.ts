import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { startServer, type LoopbackServer } from '../../core/cli/server/server.ts';
import { resourcePath } from '../../core/paths.ts';
import { ask, dial } from './support.ts';

const home = mkdtempSync(join(tmpdir(), 'earmark-server-'));
const projectPath = join(home, 'talks.earmark');
const pageFolder = join(home, 'page');
const sample = readFileSync(resourcePath('sample', 'sample.flac'));
let server: LoopbackServer;
let root: string;

const get = (path: string, headers = {}) => ask(server.url, { path, headers });
const post = (route: string, body: Uint8Array | string = '', headers = {}) =>
  ask(server.url, { path: root + route, method: 'POST', body, headers });

beforeAll(async () => {
  vi.stubEnv('EARMARK_HOME', home);
  mkdirSync(join(pageFolder, 'assets'), { recursive: true });
  writeFileSync(join(pageFolder, 'index.html'), 'the page');
  writeFileSync(join(pageFolder, 'assets', 'main.js'), 'its script');
  writeFileSync(join(home, 'private.js'), 'not the page');
  server = await startServer({ projectPath, pageFolder, port: 0 });
  root = new URL(server.url).pathname;
});

afterAll(async () => {
  await server.close();
  rmSync(home, { recursive: true });
});

describe('the guards', () => {
  test('the page is served under its token, with a strict content policy', async () => {
    const { body, headers } = await get(root);
    expect(String(body)).toBe('the page');
    expect(headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';");
    expect(String((await get(`${root}assets/main.js`)).body)).toBe('its script');
  });

  test('a missing or wrong token is refused', async () => {
    const wrong = `/${'0'.repeat(root.length - 2)}/`;
    for (const path of ['/', '/assets/main.js', '/media/1', wrong, `${root.slice(0, -2)}/`]) {
      expect((await get(path)).status, path).toBe(403);
    }
    await expect(dial(new URL(wrong, server.url).href)).rejects.toThrow('403');
  });

  test.each([
    { Host: 'other.invalid' },
    { Host: 'localhost' },
    { Origin: 'http://other.invalid' },
    { Origin: 'http://127.0.0.1' },
    { Origin: 'null' },
  ] as Record<string, string>[])('%j is refused, even with the token', async (headers) => {
    expect((await get(root, headers)).status).toBe(403);
    expect((await post('uploads/a.txt', 'text', headers)).status).toBe(403);
    await expect(dial(server.url, headers)).rejects.toThrow('403');
  });

  test('no path leads outside the page and the project’s audio', async () => {
    const routes = ['../private.js', 'assets/../../private.js', 'assets/..%2f..%2fprivate.js'];
    for (const route of [
      ...routes,
      `media/${projectPath}`,
      'media/99',
      `downloads/${projectPath}`,
    ]) {
      expect((await get(root + route)).status, route).toBe(404);
    }
  });

  test('an upload or a download takes only a plain name', async () => {
    for (const name of ['..%2F..%2Fprivate.js', '..%5Ca.txt', '..', '', 'a%00b', '%E0']) {
      expect((await post(`uploads/${name}`, 'text')).status, name).toBe(400);
      expect((await post(`downloads/${name}`)).status, name).toBe(400);
    }
    expect(readFileSync(join(home, 'private.js'), 'utf8')).toBe('not the page');
  });

  test('a malformed message ends only its own connection', async () => {
    const { socket } = await dial(server.url);
    socket.send('not a message');
    await once(socket, 'close');
    const { service } = await dial(server.url);
    await expect(service.getTranscript('1' as never)).rejects.toMatchObject({
      message: expect.stringContaining('argument 1'),
    });
    expect((await service.getProject()).name).toBe('talks');
  });
});

test('an uploaded recording is transcribed, and plays by ranges', async () => {
  const { service, events } = await dial(server.url);
  const upload = async () =>
    JSON.parse(String((await post('uploads/caf%C3%A9.flac', sample)).body));
  const { path } = await upload();
  expect(await upload()).toEqual({ path });
  const [{ id, name }] = (await service.addRecordings([path])).added;
  expect(name).toContain('café');
  await vi.waitUntil(
    () => events.some((event) => event.type === 'recording' && event.recording.status === 'done'),
    100_000,
  );
  expect(await service.getSamples(id, { start: 1, end: 2 })).toBeInstanceOf(Float32Array);

  const whole = await get(`${root}media/${id}`);
  const part = await get(`${root}media/${id}`, { Range: 'bytes=50000-50099' });
  expect(whole.body.toString('latin1', 0, 4)).toBe('RIFF');
  expect(part.status).toBe(206);
  expect(part.headers['content-range']).toBe(`bytes 50000-50099/${whole.body.length}`);
  expect(part.body).toEqual(whole.body.subarray(50_000, 50_100));
});

test('an export is fetched as an attachment, and is gone when the server stops', async () => {
  const other = await startServer({ projectPath: join(home, 'other.earmark'), port: 0 });
  const reserved = await fetch(`${other.url}downloads/talk.html`, { method: 'POST' });
  const { path, url } = (await reserved.json()) as { path: string; url: string };
  writeFileSync(path, '<b>words</b>');
  const fetched = await fetch(other.url + url);
  expect(fetched.headers.get('content-disposition')).toBe('attachment');
  expect(await fetched.text()).toBe('<b>words</b>');
  await other.close();
  expect(existsSync(path)).toBe(false);
});

test('another project gets its own address, and the first one stays as it was', async () => {
  const first = (await dial(server.url)).service;
  await first.getOpening();
  const address = await first.openProject('Second', { create: true });
  const second = (await dial(new URL(address!, server.url).href)).service;
  expect(await second.getOpening()).toMatchObject({ refusal: null, recent: [projectPath] });
  expect((await second.getProject()).name).toBe('Second');
  expect((await first.getProject()).name).toBe('talks');
  await expect(first.openProject('Second', { create: true })).rejects.toMatchObject({
    message: expect.stringContaining('already exists'),
  });
});

test('a port that is taken is named', async () => {
  const port = Number(new URL(server.url).port);
  await expect(startServer({ projectPath, port })).rejects.toThrow(`port ${port}: already in use`);
});
