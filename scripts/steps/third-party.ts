/** Writes the notices of the packages that the bundles hold. Its name puts it after the steps that make them. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { packagesIn } from '../bundled.ts';
import { DIST, ROOT } from '../folders.ts';

export const inputs = ['core', 'electron', 'host', 'nodes', 'renderer', 'resources', 'scripts/steps'];

const INTRODUCTION = `Third-party notices

Tacet includes the software and fonts below, each under its own licence.
The desktop app also includes Electron and Chromium. Their notices are LICENSE.electron.txt and
LICENSES.chromium.html, in the folder of the app (on macOS, in its Resources).`;

const IN_CSOUND = `This build of Csound holds libsndfile and mpg123 (LGPL 2.1), LAME (LGPL 2 or later), and the Xiph.Org Foundation's
libFLAC, libogg and libvorbis (BSD 3-Clause). Csound's source has the scripts that fetch and build them.`;

const read = (...parts: string[]): string =>
  readFileSync(join(...parts), 'utf8')
    .replaceAll('\r\n', '\n')
    .trimEnd();

const section = (title: string, ...texts: string[]): string =>
  [`${'='.repeat(80)}\n${title}\n${'='.repeat(80)}`, ...texts].join('\n\n');

/** Some packages give their licence only at the end of their README. */
function licenceInReadme(folder: string): string | undefined {
  const readme = join(ROOT, folder, 'README.md');
  const text = existsSync(readme) ? read(readme).split(/^#+ licen[cs]e\s*$/im)[1] : undefined;
  return text && /copyright/i.test(text) ? text.trim() : undefined;
}

function noticeOf(folder: string): string {
  const { name, version, license, author } = JSON.parse(read(ROOT, folder, 'package.json'));
  const texts = readdirSync(join(ROOT, folder), { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map((entry) => read(ROOT, folder, entry.name));
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, but states no licence. Do not ship it.`);
  const by = author ? ` Its author is ${author.name ?? author}.` : '';
  const stated = `The package has no licence file. It declares the licence https://spdx.org/licenses/${license}.html.${by}`;
  return section(
    `${name} ${version}${license ? ` (${license})` : ''}`,
    ...(texts.length > 0 ? texts : [licenceInReadme(folder) ?? stated]),
  );
}

export default async function writeNotices(): Promise<void> {
  const bundles = readdirSync(DIST, { recursive: true, encoding: 'utf8' }).filter((file) => /\.[cm]?js$/.test(file));
  const folders = new Set(bundles.flatMap((file) => packagesIn(read(DIST, file))));
  const csound = [read(DIST, 'csound/NOTICE.txt'), IN_CSOUND, read(ROOT, 'resources/LGPL-2.1.txt')];
  const sections = [
    INTRODUCTION,
    section('Csound (LGPL-2.1)', ...csound),
    ...new Set([...folders].map(noticeOf).sort()),
  ];
  writeFileSync(join(DIST, 'THIRD-PARTY-NOTICES.txt'), `${sections.join('\n\n\n')}\n`);
}
