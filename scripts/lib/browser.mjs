import { chromium } from 'playwright-core';
import { findProgram } from './programs.mjs';

/** Starts headless Chromium, which can reach nothing but loopback. */
export function launchChromium() {
  const executablePath = process.env.LMU_CHROMIUM ?? findProgram('chromium') ?? findProgram('google-chrome');
  if (!executablePath) throw new Error('Put chromium on PATH, or name a browser in LMU_CHROMIUM.');
  const args = ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--disable-gpu'];
  return chromium.launch({ executablePath, args });
}
