import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { bundle, float, int, message, sendPackets, text } from '../../tests/support/osc.ts';
import { readOscPacket } from './osc-packet.ts';
import { OscPort } from './osc-port.ts';
import { BURST, MOST_A_SECOND, Sluice } from './sluice.ts';

const osc = (value, ...data) => ({ source: 'osc', value, ...(data.length > 0 && { data }) });

test('reads a message laid out by hand', () => {
  // "/hz", ",f", and 440 as a float.
  expect(readOscPacket(Buffer.from('2f687a00' + '2c660000' + '43dc0000', 'hex'))).toEqual([osc('/hz', 440)]);
});

test('keeps the numbers among the arguments, and steps over the rest', () => {
  const blob = Buffer.concat([int(5), Buffer.alloc(8, 1)]);
  const double = Buffer.from('3ff8000000000000', 'hex');
  const packet = message('/é', 'isbTN[fd]h', int(-3), text('four'), blob, float(0.1), double, int(0), int(7));
  expect(readOscPacket(packet)).toEqual([osc('/é', -3, 1, 0.1, 1.5, 7)]);
  expect(readOscPacket(text('/bare'))).toEqual([osc('/bare')]);
});

test('opens bundles within bundles, in order', () => {
  const packet = bundle(message('/a'), bundle(message('/b', 'i', int(2))), message('/c'));
  expect(readOscPacket(packet)).toEqual([osc('/a'), osc('/b', 2), osc('/c')]);
});

test.each([
  ['empty', Buffer.alloc(0)],
  ['no address', message('go')],
  ['a missing argument', message('/a', 'ff', float(1))],
  ['an unknown type', message('/a', 'q', int(1))],
  ['not a number', message('/a', 'f', float(NaN))],
  ['a size below zero', Buffer.concat([bundle(), int(-4)])],
  ['a size past the end', Buffer.concat([bundle(), int(64), message('/a')])],
  ['bundles 100 deep', Array.from({ length: 100 }).reduce((inner) => bundle(inner), message('/a'))],
])('refuses a packet with %s', (_, packet) => expect(readOscPacket(packet)).toBeUndefined());

test('a damaged packet gives finite numbers or nothing', () => {
  const whole = bundle(message('/a', 'sfb', text('x'), float(1), int(1), int(0)), bundle(message('/b', 'i', int(2))));
  const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { maxLength: 4 });
  const property = fc.property(damage, fc.nat(12), (changes, cut) => {
    const bytes = Buffer.from(whole);
    for (const [at, byte] of changes) bytes[at] = byte;
    const inputs = readOscPacket(bytes.subarray(0, bytes.length - cut)) ?? [];
    return inputs.every(({ value, data = [] }) => value.startsWith('/') && data.every(Number.isFinite));
  });
  fc.assert(property, { seed: 8, numRuns: 2000 });
});

test('a flood is thinned to the limit, and each fader ends where it was left', () => {
  const sluice = new Sluice();
  const passed = [];
  for (let i = 0; i < 100_000; i++) {
    sluice.add(osc(`/fader/${i % 4}`, i));
    if (i % 500 === 0) passed.push(...sluice.release(i / 100_000));
  }
  expect(passed.length).toBeLessThanOrEqual(BURST + MOST_A_SECOND);
  for (let time = 1; !sluice.isEmpty; time += 0.005) passed.push(...sluice.release(time));
  const last = new Map(passed.map(({ value, data }) => [value, data[0]]));
  expect([...last.values()]).toEqual([99_996, 99_997, 99_998, 99_999]);
  expect(passed.length + sluice.dropped).toBe(100_000);
});

test('a flood of different addresses leaves a bounded backlog', () => {
  const sluice = new Sluice();
  for (let i = 0; i < 10_000; i++) sluice.add(osc(`/${i}`));
  expect(sluice.dropped).toBe(10_000 - 2 * BURST);
});

test('the port is on loopback, goes on after a malformed packet, and cannot be opened twice', async () => {
  const news = [];
  const [port, other] = [new OscPort((told) => news.push(told), expect.fail), new OscPort(expect.fail, expect.fail)];
  onTestFinished(() => port.close());
  const number = await port.open({ port: 0, network: false });
  expect(port.socket.address().address).toBe('127.0.0.1');
  await sendPackets(number, Buffer.from('nonsense'), message('/go', 'i', int(1)));
  await vi.waitFor(() => expect(news.flatMap(({ inputs }) => inputs)).toEqual([osc('/go', 1)]), 10_000);
  expect(news.at(-1).malformed).toBe(1);
  await expect(other.open({ port: number, network: false })).rejects.toThrow('Choose another port');
  await expect(other.open({ port: 70_000, network: false })).rejects.toThrow('up to 65535');
});
