/** The files of the editor's page, as both the server and Electron give them out. */
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { builtPath } from '../folders.ts';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm',
};

/** Scripts come from the page's own files alone. Styles may be inline, because the interface libraries insert some. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const HEADERS = {
  'Content-Security-Policy': POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

/** Only plain names, so that no path can lead out of the built folders. */
const PLAIN = /^\w[\w.-]*$/;

export interface Reply {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer> | string;
}

export const textReply = (status: number, body: string): Reply => ({
  status,
  headers: { ...HEADERS, 'Content-Type': TYPES['.txt'] },
  body,
});

/** `path` is relative to the page. */
export async function pageFile(path: string): Promise<Reply> {
  const name = path || 'index.html';
  const parts = name.split('/');
  const file = parts[0] === 'csound' ? builtPath(...parts) : builtPath('renderer', ...parts);
  const body = parts.every((part) => PLAIN.test(part)) && (await readFile(file).catch(() => undefined));
  if (!body) return textReply(404, path ? 'There is no such file.' : 'The editor is not built. Run "npm run build".');
  return {
    status: 200,
    headers: { ...HEADERS, 'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream' },
    body,
  };
}
