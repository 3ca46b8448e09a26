import type * as ast from '../generated/ast';

export type Namespace = 'variable' | 'covariable' | 'segment' | 'prompt' | 'constructor' | 'type';

const NAMESPACES: Readonly<Record<(ast.Binder | ast.Use)['$type'], Namespace>> = {
  VariableBinder: 'variable',
  VariableUse: 'variable',
  CoVariableBinder: 'covariable',
  CoVariableUse: 'covariable',
  SegmentBinder: 'segment',
  SegmentUse: 'segment',
  PromptBinder: 'prompt',
  PromptUse: 'prompt',
  ConstructorBinder: 'constructor',
  ConstructorUse: 'constructor',
  // It is a variable if that is what it turns out to name.
  CapitalUse: 'constructor',
  TypeBinder: 'type',
};

export function namespaceOf({ $type }: ast.Binder | ast.Use): Namespace {
  return NAMESPACES[$type];
}

/** A name, made distinct from those of other namespaces. A file cannot declare one name as both a variable and a constructor. */
export function keyOf(namespace: Namespace, name: string): string {
  return namespace === 'variable' || namespace === 'constructor' ? name : `${namespace}:${name}`;
}
