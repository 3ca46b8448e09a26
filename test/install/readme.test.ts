/** The README's commands, run by a shell as they are written there. */
import { execFileSync, spawn } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { freshCheckout, run, USER_PATH } from './checkout';

const read = (...parts: string[]) => readFileSync(path.join(...parts), 'utf8');
const readme = read('README.md');
const withoutComment = (line: string) => line.replace(/(^|\s+)#.*/, '');

/** The lines of each fenced block that is not a program. */
const blocks = [...readme.matchAll(/^ *```(.*)\n([^]*?)^ *```/gm)]
  .filter(([, language]) => language !== 'lmu')
  .map(([, , text]) => text.split('\n').filter(withoutComment));

const scratch = realpathSync(mkdtempSync(path.join(tmpdir(), 'lmu readme ')));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** A fresh clone and a shell in it, with an npm prefix of its own and a `code` that only prints its arguments. */
function newUser() {
  const prefix = mkdtempSync(path.join(scratch, 'user-'));
  const [clone, bin] = [path.join(prefix, 'clone'), path.join(prefix, 'bin')];
  freshCheckout(clone);
  mkdirSync(bin);
  writeFileSync(path.join(bin, 'code'), `#!/bin/sh\nprintf 'code: %s\\n' "$@"\n`, { mode: 0o755 });
  const PATH = [bin, USER_PATH].join(path.delimiter);
  const env = { ...process.env, PATH, npm_config_prefix: prefix, npm_config_prefer_offline: 'true' };
  const shell = (line: string) =>
    execFileSync('sh', ['-c', line], { cwd: clone, encoding: 'utf8', stdio: 'pipe', env });
  /** For a command that serves until it is stopped: the page at the address that it prints. */
  const served = async (line: string) => {
    const server = spawn('sh', ['-c', line], {
      cwd: clone,
      env: { ...env, PORT: '0' },
      detached: true,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    onTestFinished(() => void (server.exitCode === null && process.kill(-server.pid)));
    for await (const printed of createInterface(server.stdout)) {
      const [address] = /http:\/\/127\.0\.0\.1:\S+/.exec(printed) ?? [];
      if (address) return (await fetch(address)).text();
    }
    return expect.unreachable(`${line} ended`);
  };
  return { clone, bin, shell, served };
}

type Check = (output: string, user: ReturnType<typeof newUser>) => void;

/** What must be so after each command. */
const CHECKS: Record<string, Check> = {
  'npm start': (output, { clone, shell }) => {
    const [copy, tour] = [path.join(clone, 'my-examples'), path.join(clone, 'my-examples/basics.lmu')];
    const opened = output.match(/(?<=^code: ).*/gm);
    expect(opened).toEqual(['--new-window', `--extensionDevelopmentPath=${clone}`, copy, tour]);
    expect(read(clone, 'out/extension.js')).toContain('activate');
    appendFileSync(tour, 'eval 1 ==> 2\n');
    shell('npm start');
    expect(read(tour)).toBe(`${read('examples/basics.lmu')}eval 1 ==> 2\n`);
  },
  'npm run playground': (output) => expect(output).toContain('<script defer src="main.js">'),
  'npm run package': (output, { clone }) => {
    const [file] = /\S+\.vsix/.exec(output) ?? expect.unreachable(output);
    // A zip archive holds the names of its files as plain text.
    const archive = readFileSync(path.join(clone, file), 'latin1');
    const has = (name: string) => archive.includes(`extension/${name}`);
    expect(['out/extension.js', 'out/web/extension.js', 'examples/basics.lmu'].filter((name) => !has(name))).toEqual(
      [],
    );
    expect(['my-examples/', 'out/playground/'].filter(has)).toEqual([]);
  },
  'npm install --global "$(npm pack --silent)"': (_output, { clone, bin, shell }) => {
    expect(shell('command -v lmu').trim()).toBe(path.join(bin, 'lmu'));
    // The installed command must not lean on the clone.
    for (const name of ['node_modules', 'out']) rmSync(path.join(clone, name), { recursive: true });
  },
  'lmu run examples': (output) => expect(output).toMatch(/^examples\/basics\.lmu:\d+: ⇒ .* ✓$/m),
  'lmu trace examples/continuations.lmu:6': (output) => expect(output).toMatch(/^shift [^]*^⇒ 4 ✓$/m),
};

const inCi = (command: string) => read('.ci/run').split('\n').includes(command);

test('every command of the README is run here or by .ci/run', () => {
  const inProse = readme.match(/(?<=`)(npm|npx|lmu) [^`\n]+(?=`)/g) ?? [];
  const inBlocks = blocks.flat().map(withoutComment);
  expect(inBlocks).toEqual(expect.arrayContaining(Object.keys(CHECKS)));
  expect([...inBlocks, ...inProse].filter((command) => !CHECKS[command] && !inCi(command))).toEqual([]);
});

test.for(blocks.map((lines) => ({ first: withoutComment(lines[0]), lines })))(
  'the block that starts with $first works in a fresh clone, and changes nothing that git sees',
  async ({ lines }) => {
    const user = newUser();
    for (const line of lines) {
      const command = withoutComment(line);
      if (inCi(command)) continue;
      const check = CHECKS[command] ?? expect.unreachable(`Add a check for: ${command}`);
      check(command === 'npm run playground' ? await user.served(line) : user.shell(line), user);
    }
    expect(run(user.clone, 'git', 'status', '--porcelain')).toBe('');
  },
);
