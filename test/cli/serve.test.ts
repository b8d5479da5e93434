import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { extname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parseScene } from '../../src/index.ts';
import { punchStl } from '../app/drawings.ts';
import { deepdraw, scratch, start } from '../support/cli.ts';

async function serve(...args: string[]) {
  const server = start(['serve', ...args, '--port', '0']);
  await expect.poll(() => server.output.stdout, { timeout: 60_000 }).toContain('\n');
  return { ...server, url: new URL(server.output.stdout) };
}

/** Unlike fetch, this sends the path and the Host as they are given. */
async function statusOf({ hostname, port }: URL, path: string, headers = {}) {
  const [response] = await once(get({ hostname, port, path, headers }), 'response');
  response.resume();
  return response.statusCode;
}

test('serves the app and the resolved scene on loopback, until Ctrl-C', async () => {
  const { url, child, ended } = await serve('cup');
  expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?scene=scene\.json$/);

  const script = /<script[^>]* src="(.+?)"/.exec(await (await fetch(url)).text())![1];
  expect(script).toMatch(/^\.\//);
  expect((await fetch(new URL(script, url))).headers.get('content-type')).toContain('text/javascript');
  expect(await (await fetch(new URL('scene.json', url))).json()).toEqual(parseScene('cup'));

  child.kill('SIGINT');
  expect((await ended).status).toBe(0);
});

test('serves nothing else, and under no other name', async () => {
  const { url } = await serve();
  expect(url.search).toBe('');
  for (const path of ['/scene.json', '/../scene.schema.json', '/%2e%2e/scene.schema.json', '/%', '/assets']) {
    expect(await statusOf(url, path), path).toBe(404);
  }
  expect(await statusOf(url, '/', { host: 'localhost:9000' })).toBe(200);
  expect(await statusOf(url, '/', { host: 'localhost.example' })).toBe(403);
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);
});

test('gives each file of the app a media type', async () => {
  const { url } = await serve();
  const paths = readdirSync('dist/app', { recursive: true, encoding: 'utf8' }).filter((path) => path.includes('.'));
  const types = new Map<string, string | null>();
  for (const path of paths) {
    types.set(extname(path), (await fetch(new URL(path, url), { method: 'HEAD' })).headers.get('content-type'));
  }
  expect(Object.fromEntries(types)).toMatchObject({ '.wasm': 'application/wasm', '.webp': 'image/webp' });
  expect([...types].filter(([, type]) => type === 'application/octet-stream')).toEqual([]);
});

test('serves the files that its scene names, as data, and not their neighbours', async () => {
  const folder = scratch();
  const scene = parseScene('cup');
  const tools = { ...scene.tools, punch: { role: 'punch', file: 'punch.stl' } };
  writeFileSync(join(folder, 'mine.json'), JSON.stringify({ ...scene, tools }));
  for (const name of ['punch.stl', 'other.stl']) writeFileSync(join(folder, name), punchStl());
  const { url } = await serve(join(folder, 'mine.json'));
  const response = await fetch(new URL('files/0/punch.stl', url));
  expect([response.headers.get('content-type'), await response.text()]).toEqual([
    'application/octet-stream',
    punchStl(),
  ]);
  for (const path of ['/mine.json', '/other.stl', '/files/0/other.stl']) {
    expect(await statusOf(url, path), path).toBe(404);
  }
});

test('a port that is taken is bad input', async () => {
  const { status, stderr } = await deepdraw(['serve', '--port', (await serve()).url.port]);
  expect(stderr).toContain('address already in use');
  expect(status).toBe(2);
});
