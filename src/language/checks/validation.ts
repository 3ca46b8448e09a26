/** The checks, in Langium's validation registry. They run on one statement at a time. */
import { ValidationRegistry } from 'langium';
import type { AstNode, DiagnosticInfo, LangiumCoreServices, ValidationAcceptor, ValidationCheck } from 'langium';
import { Cancellation } from 'langium';
import { spanOf, tokensOf } from '../syntax/nodes';
import { inOrder } from '../syntax/spans';
import type { Problem, Span } from '../syntax/spans';
import { COVERAGE_CHECKS } from './coverage';
import type { Details } from './findings';
import { NAME_CHECKS } from './names';
import { SHAPE_CHECKS } from './shapes';
import { UNUSED_CHECKS } from './unused';

/** Each category runs only if those before it found nothing, since the statement may be half written. */
export type Category = 'shapes' | 'names' | 'remarks';

export type Finding = Problem & Details;

export class StatementValidation extends ValidationRegistry {
  private readonly known = new Map<Category, Map<string, ValidationCheck[]>>();

  constructor(services: LangiumCoreServices) {
    super(services);
    this.register(SHAPE_CHECKS, this, 'shapes');
    this.register(NAME_CHECKS, this, 'names');
    this.register(UNUSED_CHECKS, this, 'remarks');
    this.register(COVERAGE_CHECKS, this, 'remarks');
  }

  /** In the order of the text. */
  run(category: Category, nodes: readonly AstNode[]): Finding[] {
    const findings: Finding[] = [];
    const accept: ValidationAcceptor = (severity, message, info) => {
      const { start, end } = placeOf(info);
      findings.push({
        start,
        end,
        severity: severity === 'info' ? 'hint' : severity,
        message,
        ...(info.data as Details),
      });
    };
    const byType = this.known.get(category) ?? new Map<string, ValidationCheck[]>();
    this.known.set(category, byType);
    for (const node of nodes) {
      const checks = byType.get(node.$type) ?? this.getChecks(node.$type, [category]).toArray();
      byType.set(node.$type, checks);
      for (const check of checks) void check(node, accept, Cancellation.CancellationToken.None);
    }
    return inOrder(findings);
  }

  /** An analysis is synchronous, and Langium's wrapper would make a promise of each check. */
  protected override wrapValidationException(check: ValidationCheck): ValidationCheck {
    return check;
  }
}

/** A keyword of the node, or the operator with that index, or else the whole node. */
function placeOf({ node, keyword, index }: Pick<DiagnosticInfo<AstNode>, 'node' | 'keyword' | 'index'>): Span {
  const tokens = tokensOf(node);
  return (index === undefined ? tokens.find(({ kind }) => kind === keyword) : tokens[index]) ?? spanOf(node);
}
