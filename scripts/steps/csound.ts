/** Takes Csound's WebAssembly module out of @csound/browser, whose own wrapper is not used. */
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inflateSync } from 'node:zlib';
import { DIST, ROOT } from '../folders.ts';

const SHA256 = '67311f471b48a96173b498a29d6b125cffe1c005410a49bcbd9b9987d27b7707';

const NOTICE = `csound.wasm is Csound 6.18 compiled to WebAssembly, taken unchanged from the npm package @csound/browser 6.18.7.

Csound is copyright Barry Vercoe, John ffitch and the other Csound developers. It is free software under the GNU Lesser
General Public License, version 2.1 or later, and comes with no warranty.

Licence: https://www.gnu.org/licenses/old-licenses/lgpl-2.1.txt
Source:  https://github.com/csound/csound (branch csound6; the folder wasm holds this build)

Tacet loads this file when it runs. You may replace it with another build that has the same imports and exports.
`;

export const inputs = [];

export default async function extractCsound(): Promise<void> {
  const bundle = readFileSync(join(ROOT, 'node_modules/@csound/browser/dist/csound.js'), 'latin1');
  const packed = [...bundle.matchAll(/[A-Za-z0-9+/=]+/g)].reduce((a, b) => (b[0].length > a[0].length ? b : a))[0];
  const module = inflateSync(Buffer.from(packed, 'base64'));
  const sum = createHash('sha256').update(module).digest('hex');
  if (sum !== SHA256)
    throw new Error(`Csound's module has the checksum ${sum}, not ${SHA256}. Run npm ci to restore @csound/browser.`);
  mkdirSync(join(DIST, 'csound'), { recursive: true });
  writeFileSync(join(DIST, 'csound/csound.wasm'), module);
  writeFileSync(join(DIST, 'csound/NOTICE.txt'), NOTICE);
}
