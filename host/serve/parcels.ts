/** Sends messages to a browser. A large one waits to be fetched, since Chromium is slow to take in a large frame. */
import { randomUUID } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import type { WebSocket } from 'ws';
import { encode, type HostMessage } from '../../core/bridge/wire.ts';
import { HEADERS } from './page.ts';

const LARGE_BYTES = 128 * 1024;

const sizeOf = (parts: Uint8Array[]): number => parts.reduce((size, part) => size + part.length, 0);

export class Parcels {
  private readonly waiting = new Map<string, { socket: WebSocket; parts: Uint8Array[] }>();

  /** A binary frame is the message itself, and a text frame the address to fetch it from. */
  send(socket: WebSocket, message: HostMessage): void {
    if (socket.readyState !== socket.OPEN) return;
    const parts = encode(message);
    if (sizeOf(parts) < LARGE_BYTES) {
      socket.send(Buffer.concat(parts));
      return;
    }
    const path = `parcel/${randomUUID()}`;
    this.waiting.set(path, { socket, parts });
    socket.send(path);
  }

  /** Gives a parcel out, once, with a score's columns as they are. False if none waits at this path. */
  deliver(path: string, response: ServerResponse): boolean {
    const parts = this.waiting.get(path)?.parts;
    if (!parts) return false;
    this.waiting.delete(path);
    response.writeHead(200, {
      ...HEADERS,
      'Content-Type': 'application/octet-stream',
      'Content-Length': sizeOf(parts),
    });
    for (const part of parts) response.write(part);
    response.end();
    return true;
  }

  forget(socket: WebSocket): void {
    for (const [path, parcel] of this.waiting) if (parcel.socket === socket) this.waiting.delete(path);
  }
}
