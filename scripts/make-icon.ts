/** Draws resources/icon.png from icon.svg. electron-builder makes each system's icons from the PNG. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { browserOnPath } from './browser.ts';
import { ROOT } from './folders.ts';

const browser = await chromium.launch({ executablePath: browserOnPath() });
const page = await browser.newPage({ viewport: { width: 1024, height: 1024 } });
await page.setContent(`<body style="margin: 0">${readFileSync(join(ROOT, 'resources/icon.svg'), 'utf8')}</body>`);
await page.screenshot({ path: join(ROOT, 'resources/icon.png'), omitBackground: true });
await browser.close();
