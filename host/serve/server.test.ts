import { once } from 'node:events';
import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { decode, encode } from '../../core/bridge/wire.ts';
import { readMml } from '../../core/mml/read.ts';
import { temporaryHome } from '../../tests/support/home.ts';
import { startServer } from './server.ts';

async function start() {
  const server = await startServer({ plugins: temporaryHome() });
  onTestFinished(server.close);
  const address = new URL(server.address);
  const get = async (path, headers = {}, method = 'GET') => {
    const [response] = await once(
      request({ host: address.hostname, port: address.port, path, headers, method }).end(),
      'response',
    );
    return response.resume();
  };
  const socketTo = (path, options) => new WebSocket(`ws://${address.host}${path}`, options);
  async function openWindow() {
    const socket = socketTo(`${address.pathname}bridge`, { origin: address.origin });
    await once(socket, 'open');
    let lastId = 0;
    const waiting = new Map();
    const parcels = [];
    socket.on('message', async (data, isBinary) => {
      if (!isBinary) parcels.push(address.pathname + data);
      const message = decode(isBinary ? data : new Uint8Array(await (await fetch(address.href + data)).arrayBuffer()));
      waiting.get(message.id)?.(message);
    });
    const call = (name, ...values) =>
      new Promise((resolve) => {
        const id = ++lastId;
        waiting.set(id, resolve);
        socket.send(Buffer.concat(encode({ id, call: name, values })));
      });
    return { socket, call, parcels };
  }
  return { address, page: address.pathname, get, socketTo, openWindow };
}

test('the page is given only for its token, on loopback, under a strict policy', async () => {
  const { address, page, get } = await start();
  expect(address.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[0-9a-f]{32}\/$/);
  const { statusCode, headers } = await get(page);
  expect(statusCode).toBe(200);
  expect(headers['content-security-policy']).toContain("default-src 'none'; script-src 'self' 'wasm-unsafe-eval';");
  expect(headers['referrer-policy']).toBe('no-referrer');
  for (const path of ['/', '/index.html', `/${'0'.repeat(32)}/`, page.slice(0, -2)])
    expect((await get(path)).statusCode).toBe(403);
  expect((await get(page, {}, 'POST')).statusCode).toBe(403);
  expect((await start()).page).not.toBe(page);
});

test('a foreign Host or Origin header is refused, even with the token', async () => {
  const { address, page, get } = await start();
  expect((await get(page, { host: `localhost:${address.port}` })).statusCode).toBe(200);
  for (const headers of [
    { host: `other.invalid:${address.port}` },
    { origin: 'http://other.invalid' },
    { origin: 'null' },
  ])
    expect((await get(page, headers)).statusCode).toBe(403);
});

test('no path leads out of the built page', async () => {
  const { page, get } = await start();
  for (const path of [
    '../host/tacet.js',
    '..%2fhost%2ftacet.js',
    'csound/../../package.json',
    '..\\host\\tacet.js',
    'assets',
    '/index.html',
  ])
    expect((await get(page + path)).statusCode).toBe(404);
});

test('the bridge needs the token and the origin of the page', async () => {
  const { address, page, socketTo } = await start();
  const tries = [
    ['/bridge', address.origin],
    [`${page}bridge`, 'http://other.invalid'],
    [`${page}bridge`, undefined],
  ];
  for (const [path, origin] of tries)
    expect((await once(socketTo(path, { origin }), 'error'))[0].message).toContain('403');
});

test('each window renders its own piece, and a bad message closes only its own connection', async () => {
  const { openWindow } = await start();
  const [one, two] = [await openWindow(), await openWindow()];
  const { piece } = readMml('<Notes>\n[144 1 0 1 8 70 0 0 0 0 1]\n[144 1 1.5 1 9 70 0 0 0 0 1]\n</Notes>', new Map());
  await one.call('setPiece', piece, undefined);
  expect((await two.call('render')).result.score.count).toBe(0);
  expect((await two.call('constructor')).error).toContain('no call "constructor"');
  two.socket.send('not a message');
  await once(two.socket, 'close');
  const [superseded, latest] = await Promise.all([one.call('render'), one.call('render')]);
  expect(superseded.result).toBeNull();
  expect(latest.result.score.columns[2]).toEqual(new Float64Array([0, 1.5]));
  expect(latest.result.length).toBe(2.5);
});

test('after an edit, only the columns that it changed are sent, and a node render outlasts the edit', async () => {
  const { call } = await (await start()).openWindow();
  const { piece } = readMml('<Notes>\n[144 1 0 1 8 70 0 0 0 0 1]\n[144 1 1 1 9 70 0 0 0 0 1]\n</Notes>', new Map());
  const notes = piece.nodes[piece.nodes[piece.root].children[0]];
  await call('setPiece', piece, undefined);
  await call('render');
  await call('changePiece', {
    nodes: { [notes.id]: { ...notes, rows: [notes.rows[0], '144 1 1 1 10 70 0 0 0 0 1'] } },
  });
  const [alone, whole] = await Promise.all([call('renderNode', notes.id), call('render')]);
  const [, , times, , octaves] = whole.result.score.columns;
  expect([times, octaves]).toEqual([null, new Float64Array([8, 10])]);
  expect(alone.result.score.columns[2]).toEqual(new Float64Array([0, 1]));
});

test('a large score is fetched beside the socket, and only once', async () => {
  const { get, openWindow } = await start();
  const { call, parcels } = await openWindow();
  const { piece } = readMml(
    '<Repeat>\ncount = 20000\n<Notes>\n[144 1 0 1 8 70 0 0 0 0 1]\n</Notes>\n</Repeat>',
    new Map(),
  );
  await call('setPiece', piece, undefined);
  const times = (await call('render')).result.score.columns[2];
  expect([times.length, times.at(-1), parcels.length]).toEqual([20_000, 19_999, 1]);
  expect((await get(parcels[0])).statusCode).toBe(404);
});

test('an action gives its result, and can be cancelled', async () => {
  const { call } = await (await start()).openWindow();
  await call('setPiece', readMml('<StrangeAttractor>\n</StrangeAttractor>', new Map()).piece, undefined);
  const [cancelled] = await Promise.all([call('runAction', 'n1', 'search'), call('cancelAction')]);
  expect(cancelled.result).toBeNull();
  expect((await call('runAction', 'n1', 'search')).result.message).toMatch(/Found on try|Search again/);
  expect((await call('runAction', 'n1', 'dance')).error).toContain('no action "dance"');
});

test('a port that is taken is an error that says what to do', async () => {
  const { address } = await start();
  await expect(startServer({ plugins: '' }, Number(address.port))).rejects.toThrow(
    /another program is using it.*--port/,
  );
});
