import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, sep } from 'node:path';
import { unescape } from 'node:querystring';
import { fileURLToPath } from 'node:url';
import { InputError } from '../scene/errors.ts';
import { systemCause } from './inputs.ts';
import { PACKED_FOLDER, type PackedScene } from './pack.ts';

export const DEFAULT_PORT = 4173;
const LOOPBACK = '127.0.0.1';
/** Any other Host is a foreign site whose name has been pointed at loopback. Any port passes, for SSH tunnels. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
};

/** A scene's own files are data, whatever they are called. */
const mediaType = (path: string): string =>
  (path.startsWith(`/${PACKED_FOLDER}/`) ? undefined : MEDIA_TYPES[extname(path)]) ?? 'application/octet-stream';

/** A server for the built app and, if given, a scene and its files. Requests are looked up in memory and never reach the disk. */
export function createAppServer(packed?: PackedScene): Server {
  const files = readApp();
  if (packed) files.set('/scene.json', JSON.stringify(packed.scene));
  for (const [path, bytes] of packed?.files ?? []) files.set(`/${path}`, bytes);

  return createServer((request, response) => {
    const reply = (status: number, body: string | Uint8Array, type = 'text/plain'): void => {
      response.writeHead(status, {
        'Content-Type': type,
        'Cache-Control': 'no-store',
        'X-Content-Type-Options': 'nosniff',
        Allow: 'GET, HEAD',
      });
      response.end(body);
    };
    const path = unescape((request.url ?? '').split('?')[0]).replace(/^\/$/, '/index.html');
    const file = files.get(path);

    if (!LOOPBACK_HOST.test(request.headers.host ?? '')) reply(403, 'This server answers to localhost only.\n');
    else if (request.method !== 'GET' && request.method !== 'HEAD') reply(405, 'This server only serves files.\n');
    else if (file === undefined) reply(404, 'Not found.\n');
    else reply(200, file, mediaType(path));
  });
}

/** Listens on loopback, and returns the address. Only the default port gives way to a free one. */
export async function listen(server: Server, port?: number): Promise<string> {
  try {
    await once(server.listen(port ?? DEFAULT_PORT, LOOPBACK), 'listening');
  } catch (error) {
    if (port === undefined) return listen(server, 0);
    throw new InputError(`Cannot listen on port ${port}: ${systemCause(error)}. Give --port another one.`);
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

function readApp(): Map<string, string | Uint8Array> {
  // This file is two folders below the package's root, as source and as built.
  const folder = fileURLToPath(new URL('../../dist/app', import.meta.url));
  if (!existsSync(join(folder, 'index.html'))) throw new Error(`There is no app in ${folder}. Run npm run build.`);
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return new Map(
    names
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [`/${name.replaceAll(sep, '/')}`, readFileSync(join(folder, name))]),
  );
}
