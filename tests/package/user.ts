/** Somebody with an empty folder outside the checkout, and what any installed Tacet must do for them. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { chromium, expect as expectPage } from '@playwright/test';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { browserOnPath } from '../../scripts/browser.ts';
import { ROOT } from '../../scripts/folders.ts';
import { playBack } from '../support/midi.ts';
import { centsFrom } from '../support/sound.ts';

/** A4 and then E5, a second each. */
const PIECE = '<Notes>\n[144 1 0 1 8.75 72 0 0 0 0 1]\n[144 1 1 1 9+1/3 72 0 0 0 0 1]\n</Notes>\n';

const TRESILLO = '<Euclid>\npulses = 3\nsteps = 8\ncycles = 1\n</Euclid>\n';

export class User {
  /** Its name has a space, as many a home folder's does. */
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), 'tacet user-')));
  /** Without what `npm run` adds, which would lead back to the checkout. */
  readonly env = {
    ...Object.fromEntries(
      Object.entries(process.env).filter(([name]) => !/^(npm_|INIT_CWD|NODE_(ENV|PATH))/.test(name)),
    ),
    PATH: process.env.PATH.replace(/[^:;]*node_modules[\\/]\.bin[:;]/g, ''),
    NO_UPDATE_NOTIFIER: '1',
    TACET_HOME: this.path('home'),
  };

  constructor() {
    this.write('package.json', '{ "private": true, "type": "module" }');
    this.write('piece.mml', PIECE);
    afterAll(() => rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 }));
  }

  path(...parts) {
    return join(this.folder, ...parts);
  }

  write(name, text) {
    writeFileSync(this.path(name), text);
  }

  read(name) {
    return readFileSync(this.path(name));
  }

  /** Gives the standard output, and throws if the program fails. */
  async run(program, values, cwd = this.folder) {
    try {
      return (await promisify(execFile)(program, values, { cwd, env: this.env, maxBuffer: 2 ** 26 })).stdout;
    } catch (error) {
      throw new Error(`${error.message}${error.stdout}`);
    }
  }

  install(...values) {
    return this.run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...values]);
  }

  /** Runs the body of a module that has the library as `tacet`, and gives what it returns. */
  async script(body) {
    const result = `await (async () => { ${body} })()`;
    this.write('script.js', `import * as tacet from 'tacet';\nconsole.log(JSON.stringify(${result}));`);
    return JSON.parse(await this.run(process.execPath, ['script.js']));
  }
}

function expectMidiOfPiece(bytes) {
  expect(playBack(bytes).notes.map(({ key, time, end }) => [key, time, end])).toEqual([
    [69, 0, expect.closeTo(1, 2)],
    [76, expect.closeTo(1, 2), expect.closeTo(2, 2)],
  ]);
}

/** The file must be 16-bit stereo at 48 kHz. */
function expectSoundOfPiece(wav) {
  const start = wav.indexOf('data') + 8;
  const halfSecond = (from) =>
    Float32Array.from({ length: 24000 }, (_, i) => wav.readInt16LE(start + 4 * (from * 48000 + i)));
  expect(Math.abs(centsFrom(halfSecond(0.25), 440))).toBeLessThan(5);
  expect(Math.abs(centsFrom(halfSecond(1.25), 440 * 2 ** (7 / 12)))).toBeLessThan(5);
}

/** `command` is the program and any first arguments. */
export function testCommandLine(user, [program, ...first]) {
  const tacet = (...values) => user.run(program, [...first, ...values]);

  test('tacet has every node type', async () => {
    const types = JSON.parse(await tacet('nodes', '--json')).map(({ type }) => type);
    expect(types).toEqual(
      expect.arrayContaining(readdirSync(join(ROOT, 'nodes')).filter((name) => /^\w+$/.test(name))),
    );
  });

  test('tacet renders MIDI', async () => {
    await tacet('render', 'piece.mml', '-o', 'piece.mid');
    expectMidiOfPiece(user.read('piece.mid'));
  });

  test('tacet renders WAV, with Csound in a worker', async () => {
    await tacet('render', 'piece.mml', '-o', 'piece.wav', '--bits', '16');
    expectSoundOfPiece(user.read('piece.wav'));
  });

  test('tacet installs an example plugin, and runs it in the sandbox', async () => {
    await tacet('plugin', 'install', 'Euclid');
    user.write('tresillo.mml', TRESILLO);
    const times = JSON.parse(await tacet('render', 'tresillo.mml')).notes.map((event) => event[2]);
    expect(times.map((time) => time / times[1])).toEqual([0, 1, 2]);
  });

  test('tacet serves the editor, which opens on its sample and renders it in a worker', async () => {
    const host = spawn(program, [...first, 'serve', '--no-open'], { cwd: user.folder, env: user.env });
    const closed = once(host, 'close');
    onTestFinished(async () => {
      host.kill();
      await closed;
    });
    const [address] = await once(createInterface(host.stdout), 'line');
    const browser = await chromium.launch({ executablePath: browserOnPath() });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('response', (response) => response.status() >= 400 && faults.push(response.url()));
    await page.goto(address);
    await expectPage(page.getByTestId('note-count')).toHaveText(/^[1-9]\d+ notes$/, { timeout: 90_000 });
    await expectPage(page).toHaveTitle(/pange.lingua/i);
    expect((await page.request.get(new URL('csound/csound.wasm', page.url()).href)).status()).toBe(200);
    expect(faults).toEqual([]);
  });
}

export function testLibrary(user) {
  test('the library loads plugins from the folder that it is given', async () => {
    const count = await user.script(`
      const piece = await tacet.parsePiece(${JSON.stringify(TRESILLO)}, { plugins: 'node_modules/tacet/example-plugins' });
      return (await tacet.render(piece)).score.count;`);
    expect(count).toBe(3);
  });

  test('the library reads a piece, renders it, and exports MIDI and WAV', async () => {
    const octaves = await user.script(`
      const rendering = await tacet.render(await tacet.readPiece('piece.mml'));
      await tacet.exportScore(rendering, 'library.mid');
      await tacet.exportScore(rendering, 'library.wav', { bits: 16 });
      return [...rendering.score.read('octave')];`);
    expect(octaves).toEqual([8.75, 9 + 1 / 3]);
    expectMidiOfPiece(user.read('library.mid'));
    expectSoundOfPiece(user.read('library.wav'));
  });
}
