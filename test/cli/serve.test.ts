import { once } from 'node:events';
import { get } from 'node:http';
import { expect, test } from 'vitest';
import { parseScene } from '../../src/index.ts';
import { deepdraw, start } from '../support/cli.ts';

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

test('a port that is taken is bad input', async () => {
  const { status, stderr } = await deepdraw(['serve', '--port', (await serve()).url.port]);
  expect(stderr).toContain('address already in use');
  expect(status).toBe(2);
});
