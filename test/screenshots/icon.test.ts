import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { expect, test } from 'vitest';
import { findProgram } from '../../scripts/lib/programs.mjs';

test("the extension's icon, which may not be an SVG", async () => {
  const browser = await chromium.launch({ executablePath: process.env.LMU_CHROMIUM ?? findProgram('chromium') });
  try {
    const page = await browser.newPage();
    await page.setContent(readFileSync('media/icon.svg', 'utf8'));
    const png = await page.locator('svg').screenshot({ path: 'media/icon.png', omitBackground: true });
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([256, 256]);
  } finally {
    await browser.close();
  }
});
