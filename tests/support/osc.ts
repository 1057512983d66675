/** OSC packets, byte by byte as its specification lays them out. */
import { createSocket } from 'node:dgram';

export const text = (words: string): Buffer => {
  const bytes = Buffer.from(words);
  return Buffer.concat([bytes, Buffer.alloc(4 - (bytes.length % 4))]);
};

export const int = (value: number): Buffer => Buffer.from(new Int32Array([value]).buffer).reverse();
export const float = (value: number): Buffer => Buffer.from(new Float32Array([value]).buffer).reverse();

export const message = (address: string, tags = '', ...values: Buffer[]): Buffer =>
  Buffer.concat([text(address), text(`,${tags}`), ...values]);

export const bundle = (...elements: Buffer[]): Buffer =>
  Buffer.concat([text('#bundle'), int(0), int(1), ...elements.flatMap((element) => [int(element.length), element])]);

/** Over loopback. */
export async function sendPackets(port: number, ...packets: Buffer[]): Promise<void> {
  const socket = createSocket('udp4');
  for (const packet of packets) await new Promise((sent) => socket.send(packet, port, '127.0.0.1', sent));
  socket.close();
}
