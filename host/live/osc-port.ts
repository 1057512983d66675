/** A UDP port that turns OSC packets into inputs, no faster than a performance can take them. */
import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import type { LiveEvents, OscSettings } from '../../core/bridge/live.ts';
import { InputError, messageOf } from '../../core/graph/problem.ts';
import { readOscPacket } from './osc-packet.ts';
import { Sluice } from './sluice.ts';

/** The editor is told at once after a quiet spell, and otherwise this often. */
const TELL_MS = 5;

const REASONS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'another program or window has it. Choose another port',
  EACCES: 'you may not use it. Choose a port above 1023',
};

export class OscPort {
  private socket?: Socket;
  private pause?: NodeJS.Timeout;

  constructor(
    private readonly tell: (news: LiveEvents['osc']) => void,
    private readonly onClosed: (why: string) => void,
  ) {}

  async open({ port, network }: OscSettings): Promise<number> {
    this.close();
    if (!Number.isInteger(port) || port < 0 || port > 65_535)
      throw new InputError('An OSC port is a whole number up to 65535.');
    const socket = createSocket('udp4');
    this.socket = socket;
    const closed = new AbortController();
    socket.once('close', () => closed.abort());
    try {
      await once(socket.bind(port, network === true ? '0.0.0.0' : '127.0.0.1'), 'listening', { signal: closed.signal });
    } catch (error) {
      if (this.socket === socket) this.close();
      const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
      throw new InputError(`Cannot listen for OSC on port ${port}: ${reason}.`);
    }
    this.listen(socket);
    return socket.address().port;
  }

  private listen(socket: Socket): void {
    const sluice = new Sluice();
    let malformed = 0;
    let hasNews = false;
    const tell = (): void => {
      this.pause = undefined;
      if (!hasNews) return;
      this.tell({ inputs: sluice.release(performance.now() / 1000), malformed, dropped: sluice.dropped });
      hasNews = !sluice.isEmpty;
      this.pause = setTimeout(tell, TELL_MS);
    };
    socket.on('message', (bytes) => {
      const inputs = readOscPacket(bytes);
      if (!inputs) malformed++;
      for (const input of inputs ?? []) sluice.add(input);
      hasNews = true;
      if (!this.pause) tell();
    });
    socket.on('error', (error) => {
      this.close();
      this.onClosed(`The OSC port has closed: ${messageOf(error)}.`);
    });
  }

  close(): void {
    clearTimeout(this.pause);
    this.socket?.close();
    this.socket = this.pause = undefined;
  }
}
