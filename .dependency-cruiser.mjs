// Who may import whom. Type imports count too. See docs/reference/architecture.md.

/** The other layers that each layer may import. */
const LAYERS = {
  calculus: [],
  language: ['calculus'],
  runner: ['calculus'],
  server: ['calculus', 'language', 'runner'],
  hosts: ['language', 'runner', 'server'],
  cli: ['calculus', 'language', 'runner', 'server', 'hosts'],
  client: ['server'],
  extension: ['server', 'client'],
  webview: ['server'],
  playground: ['language', 'server', 'client', 'webview'],
};

/** Stands for the files that lie directly in a folder. */
const FILES = '*';

/** In each list, a part imports only from those before it. A folder that is not listed cannot be imported. */
const ORDERS = {
  calculus: [
    'algorithms',
    'terms',
    'program',
    'builtins',
    'macros',
    'printing',
    'runtime',
    'semantics',
    'translations',
    'types',
    'trace',
    'equations',
    'derivations',
    'run',
  ],
  'calculus/semantics': ['machine', 'reduction', 'need', 'compiled', 'normalising'],
  'calculus/translations': [FILES, 'cps', 'need-as-control'],
  'calculus/equations': ['shared', 'proof', 'search', FILES],
  'calculus/trace': ['sites', FILES, 'machine', 'reduction', 'need', 'outline', 'chart'],
  language: [
    'generated',
    'files',
    'syntax',
    'scoping',
    'lowering',
    'checks',
    'prompt-flow',
    'reading',
    'workspace',
    'ide',
    FILES,
  ],
  runner: [FILES],
  server: ['protocol', 'reports', 'client', 'workspace', 'execution', 'features', FILES],
  'server/reports': [FILES, 'export', 'chart'],
  cli: ['io', 'reports', 'arguments', 'commands', FILES],
  extension: ['connection', 'panels', 'answers', 'commands', 'stepper', 'graph', 'tests', FILES, 'web'],
  playground: ['work', 'connection', 'editor', 'app', 'views', 'styles', FILES],
  webview: ['shared', 'stepper', 'graph'],
};

/**
 * @param {string} name
 * @param {string} comment
 * @param {object} from
 * @param {object} to
 */
function forbid(name, comment, from, to) {
  return { name, comment, severity: 'error', from, to };
}

const layerRules = Object.entries(LAYERS).map(([layer, allowed]) =>
  forbid(
    'layers',
    `src/${layer} may import ${allowed.join(', ') || 'no other layer'}.`,
    { path: `^src/${layer}/` },
    { path: '^(src|test|scripts|bench)/', pathNot: `^src/(${[layer, ...allowed].join('|')})/` },
  ),
);

const orderRules = Object.entries(ORDERS).flatMap(([folder, parts]) => {
  const paths = parts.map((part) => `^src/${folder}/${part === FILES ? '[^/]+$' : `${part}/`}`);
  const comment = `In src/${folder}, each part imports only from those before it: ${parts.join(', ')}.`;
  return paths.map((path, index) =>
    forbid('folder-order', comment, { path }, { path: `^src/${folder}/`, pathNot: paths.slice(0, index + 1) }),
  );
});

export default {
  forbidden: [
    // Langium writes src/language/generated.
    forbid('file-circle', 'No circle of imports.', { pathNot: '^src/language/generated/' }, { circular: true }),
    {
      ...forbid('folder-circle', 'No circle between folders.', { path: '^src/' }, { circular: true }),
      scope: 'folder',
    },
    ...layerRules,
    ...orderRules,
    forbid('pure-calculus', 'src/calculus imports no package.', { path: '^src/calculus/' }, { pathNot: '^src/' }),
    forbid(
      'semantics-without-display',
      'How a step is shown belongs in trace/.',
      { path: '^src/calculus/semantics/' },
      { path: '^src/calculus/printing/' },
    ),
    forbid(
      'no-evaluator-in-server',
      "Programs run in the runner's worker, so the server's bundle holds no evaluator.",
      { path: '^src/(language|server|cli|hosts)/' },
      { path: '^src/calculus/(semantics|translations|run)/', dependencyTypesNot: ['type-only'] },
    ),
    forbid(
      'language-boundary',
      'The server and the command import the language only through src/language/index.ts.',
      { path: '^src/(server|cli|hosts)/' },
      { path: '^src/language/', pathNot: '^src/language/index\\.ts$' },
    ),
    forbid(
      'server-internals',
      'Of the server, clients know only src/server/protocol.',
      { path: '^src/(client|extension|webview|playground)/' },
      { path: '^src/server/', pathNot: '^src/server/protocol/' },
    ),
    forbid(
      'node-api',
      'What runs in a browser too gets files, threads and clocks from its host.',
      { path: '^src/', pathNot: '^src/(calculus|cli|hosts/node)/' },
      { dependencyTypes: ['core'] },
    ),
    forbid(
      'light-page',
      'The playground takes only the scanner and the decoder from the language, since the rest is in its worker.',
      { path: '^src/playground/' },
      { path: '^src/language/', pathNot: '^src/language/(syntax/(scanner|spellings)|files/decode)\\.ts$' },
    ),
    forbid(
      'editor-api',
      'Only src/extension knows VS Code.',
      { pathNot: '^src/extension/' },
      { path: '(^|node_modules/(@types/)?)(vscode|vscode-languageclient)(/|$)' },
    ),
  ],
  options: { tsPreCompilationDeps: true, doNotFollow: { path: 'node_modules' } },
};
