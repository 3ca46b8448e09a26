import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { ensureEditor } from './install-editor.mjs';
import { run } from './programs.mjs';
import { packageExtension } from './vsix.mjs';

/** A profile that stays off the network and opens straight on the file. */
const QUIET_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'update.mode': 'none',
  'extensions.autoCheckUpdates': false,
  'extensions.autoUpdate': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'git.enabled': false,
  'editor.minimap.enabled': false,
  'remote.autoForwardPorts': false,
  'files.autoSave': 'off',
};

const SERVER_FLAGS = [
  '--bind-addr=127.0.0.1:0',
  '--auth=password',
  '--disable-telemetry',
  '--disable-update-check',
  '--disable-workspace-trust',
  '--disable-getting-started-override',
  '--disable-proxy',
  '--ignore-last-opened',
];

/** These would override our address or password, or hand the call to a VS Code that is already running. */
const OVERRIDING_VARIABLES = /^(PORT|HASHED_PASSWORD|CODE_SERVER_.*|VSCODE_.*)$/;

/**
 * Serves VS Code on a free loopback port, with a throwaway profile that has the extension as built in out/.
 * @param {Record<string, unknown>} [settings]
 */
export async function serveEditor(settings = {}) {
  const entry = ensureEditor();
  const profile = mkdtempSync(path.join(tmpdir(), 'lmu-profile-'));
  /** @param {string} name */
  const inProfile = (name) => path.join(profile, name);
  const removeProfile = () => rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  process.once('exit', removeProfile);
  mkdirSync(inProfile('user/User'), { recursive: true });
  writeFileSync(inProfile('user/User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));

  const password = randomBytes(12).toString('hex');
  const env = {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OVERRIDING_VARIABLES.test(name))),
    PASSWORD: password,
    EXTENSIONS_GALLERY: '{}',
    XDG_CONFIG_HOME: inProfile('config'),
    XDG_DATA_HOME: inProfile('data'),
  };
  const editor = [entry, '--user-data-dir', inProfile('user'), '--extensions-dir', inProfile('extensions')];
  packageExtension(inProfile('lmu.vsix'));
  run(process.execPath, [...editor, '--install-extension', inProfile('lmu.vsix')], {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });

  // In a process group of its own, so that stopping it also ends its extension hosts and language servers.
  const server = spawn(process.execPath, [...editor, ...SERVER_FLAGS], { env, detached: true });
  const ended = new Promise((resolve) => server.once('exit', resolve));
  const kill = () => {
    if (server.pid && server.exitCode === null && server.signalCode === null) process.kill(-server.pid, 'SIGKILL');
  };
  process.prependOnceListener('exit', kill);
  const origin = await listeningAt(server);
  return {
    origin,
    password,
    /**
     * The address of a window on a folder, with one file open.
     * @param {string} folder
     * @param {string} file
     */
    url(folder, file) {
      const uri = `vscode-remote://${new URL(origin).host}${pathToFileURL(path.resolve(folder, file)).pathname}`;
      return `${origin}/?${new URLSearchParams({ folder, payload: JSON.stringify([['openFile', uri]]) })}`;
    },
    async stop() {
      kill();
      await ended;
      removeProfile();
    },
  };
}

/**
 * @param {import('node:child_process').ChildProcessWithoutNullStreams} server
 * @returns {Promise<string>}
 */
function listeningAt(server) {
  return new Promise((resolve, reject) => {
    let log = '';
    /** @param {Buffer} chunk */
    const read = (chunk) => {
      log = (log + chunk).slice(-10_000);
      const origin = /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
      if (origin) resolve(origin);
    };
    server.stdout.on('data', read);
    server.stderr.on('data', read);
    server.once('error', reject);
    server.once('exit', () => reject(new Error(`code-server did not start:\n${log}`)));
  });
}
