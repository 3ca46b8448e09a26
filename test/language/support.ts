import { Workspace } from '../../src/language';

export const MAIN = 'file:///project/main.lmu';

/** A workspace over `disk`, whose keys are paths under /project. */
export function workspaceOver(disk = {}) {
  return new Workspace((uri) => {
    const text = disk[decodeURIComponent(uri.replace('file:///project/', ''))];
    return text === undefined ? { failure: 'there is no such file' } : { text };
  });
}

export function analyse(source, disk = {}) {
  const workspace = workspaceOver(disk);
  workspace.setText(MAIN, source);
  return workspace.analyse(MAIN);
}

export function textAt(text, { start, end }, base = 0) {
  return text.slice(base + start, base + end);
}

/** Each error as `«the marked text» message`. */
export function listed({ text, problems }) {
  return problems
    .filter(({ severity }) => severity === 'error')
    .map((problem) => `«${textAt(text, problem)}» ${problem.message}`);
}

export function problemsIn(source, disk = {}) {
  return listed(analyse(source, disk));
}

/** A core term with every node in parentheses, independent of the printer. */
export function tree(node) {
  const group = (...parts) => `(${parts.map((part) => (typeof part === 'string' ? part : tree(part))).join(' ')})`;
  switch (node.kind) {
    case 'variable':
    case 'bind':
    case 'static':
      return node.name;
    case 'prompt':
    case 'builtin':
      return `${node.kind}:${node.name}`;
    case 'global':
      return `${node.name}/${node.arity}`;
    case 'literal':
    case 'constant':
      return typeof node.value === 'string' ? JSON.stringify(node.value) : `${node.value}`;
    case 'wildcard':
      return '_';
    case 'top':
      return '*';
    case 'dynamic':
      // A form of dynamic binding, or else the target of `[^a] t`.
      return node.form ? group(node.form, node.segment, ...node.operands) : tree(node.prompt);
    case 'construct':
    case 'fields':
      return group(node.bracketed ? '[::]' : node.tag.name, ...node.fields);
    case 'lambda':
      return group(node.explicit ? '\\' : 'param', node.parameter, node.body);
    case 'recursive':
      return group('rec', node.name, node.body);
    case 'apply':
      return group('@', node.callee, node.argument);
    case 'binary':
      return group(node.left, node.operator, node.right);
    case 'negate':
      return group('neg', node.operand);
    case 'if':
      return group('if', node.condition, node.consequent, node.alternative);
    case 'let':
      return group('let', node.pattern, node.value, node.body);
    case 'case':
      return group('case', node.subject, ...node.arms.flatMap(({ pattern, body }) => [pattern, body]));
    case 'mu':
      return group('mu', node.name, node.command);
    case 'binder':
      return group(node.keyword, node.prompt, node.command);
    case 'macro':
      return group(`${node.name}!${node.spelling === 'infix' ? '$' : ''}`, ...node.operands);
    case 'send':
      return group('send', node.target, node.term);
    case 'capture':
      return group('capture', node.prompt, node.segment, node.body);
    case 'reinstate':
      return group('reinstate', node.segment, node.command);
    default:
      throw new Error(`unexpected ${node.kind}`);
  }
}
