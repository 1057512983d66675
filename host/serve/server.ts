/** The editor in a browser. The bridge can read and write the user's files, so only the page itself may reach it. */
import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type WebSocket, WebSocketServer } from 'ws';
import { type CallMessage, decode } from '../../core/bridge/wire.ts';
import { LIMITS } from '../../core/graph/limits.ts';
import { InputError } from '../../core/graph/problem.ts';
import { type Connection, connectWindow } from '../handlers/index.ts';
import type { SessionOptions } from '../session.ts';
import { pageFile, textReply } from './page.ts';
import { Parcels } from './parcels.ts';

const LOOPBACK = '127.0.0.1';
const REFUSAL = 'Open the whole address that Tacet printed when it started.';
const NOT_A_MESSAGE = 1007;

export interface Server {
  /** With the token. */
  address: string;
  /** Resolves once every window's recovery copy is written. */
  close(): Promise<void>;
}

/** What follows the token in the path of a request that may be answered. */
function admitted({ headers: { host, origin }, url = '', socket }: IncomingMessage, token: string): string | undefined {
  // A foreign Host is a web page whose name has been pointed at this machine. Browsers leave out port 80.
  const port = socket.localPort === 80 ? '' : `:${socket.localPort}`;
  if (host !== `${LOOPBACK}${port}` && host !== `localhost${port}`) return undefined;
  if (origin !== undefined && origin !== `http://${host}`) return undefined;
  const expected = Buffer.from(`/${token}/`);
  const given = Buffer.from(url).subarray(0, expected.length);
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
  return url.slice(expected.length).split('?')[0];
}

export async function startServer(options: SessionOptions, port = 0): Promise<Server> {
  const token = randomBytes(16).toString('hex');
  const connections = new Set<Connection>();
  const parcels = new Parcels();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 2 * LIMITS.fileBytes });

  function serveWindow(socket: WebSocket): void {
    const connection = connectWindow(options, (message) => parcels.send(socket, message));
    connections.add(connection);
    socket.on('message', async (data: Buffer) => {
      try {
        await connection.receive(decode(data) as CallMessage);
      } catch {
        socket.close(NOT_A_MESSAGE);
      }
    });
    socket.on('error', () => socket.terminate());
    socket.on('close', () => parcels.forget(socket));
    socket.on('close', () => connection.close().then(() => connections.delete(connection)));
  }

  const server = createServer(async (request, response) => {
    const path = admitted(request, token);
    if (path !== undefined && parcels.deliver(path, response)) return;
    const isRead = request.method === 'GET' || request.method === 'HEAD';
    const { status, headers, body } = path !== undefined && isRead ? await pageFile(path) : textReply(403, REFUSAL);
    response.writeHead(status, headers).end(body);
  });
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (admitted(request, token) === 'bridge' && request.headers.origin)
      sockets.handleUpgrade(request, socket, head, serveWindow);
    else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: 0\r\n\r\n');
  });

  await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    const reason = error.code === 'EADDRINUSE' ? 'another program is using it' : error.message;
    throw new InputError(`cannot listen on port ${port}: ${reason}. Choose another with --port, or leave that out.`);
  });
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      for (const socket of sockets.clients) socket.terminate();
      await Promise.all([...connections].map((connection) => connection.close()));
    },
  };
}
