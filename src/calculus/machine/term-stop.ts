import type { Effects } from '../computation';
import type { Evaluation } from '../evaluation';
import { present } from '../recursion';
import type { Printed } from '../results';
import type { Term } from '../terms';
import type { Stop } from '../trace/stop';
import { marked } from '../tree';
import { printStep, wholeTerm } from './showing';
import { settleSource, sourceStride } from './source-steps';
import type { Stride } from './source-steps';
import type { State } from './state';
import { canExpand, contract, focusOf, settle } from './stepping';
import { initialState } from './transitions';

/** A stop of a `source` or `core` trace, where a state is shown as a term. */
export class TermStop implements Stop {
  private constructor(
    private readonly evaluation: Evaluation,
    private readonly level: 'source' | 'core',
    private readonly state: State,
    readonly rule: string,
  ) {}

  static start(evaluation: Evaluation, level: 'source' | 'core'): TermStop {
    const state = initialState(evaluation.program.term);
    return new TermStop(evaluation, level, (level === 'source' ? settleSource : settleCore)(state, evaluation), '');
  }

  get effects(): Effects {
    return this.state.effects;
  }

  get value(): Term | undefined {
    const { control } = this.state;
    return control.phase === 'done' ? control.value : undefined;
  }

  next(): TermStop {
    const { rule, settled } = (this.level === 'source' ? sourceStride : coreStride)(this.state, this.evaluation);
    return new TermStop(this.evaluation, this.level, settled, rule);
  }

  print(width: number): Printed {
    const focus = present(focusOf(this.state.control));
    const node = this.value ? focus.node : marked(focus.node, 'redex');
    return printStep(wholeTerm({ ...focus, node }), this.level === 'source', width, this.evaluation);
  }
}

function settleCore(state: State, evaluation: Evaluation): State {
  return settle(state, evaluation, (term) => canExpand(term, evaluation));
}

function coreStride(from: State, evaluation: Evaluation): Stride {
  const landed = contract(from, evaluation);
  return { rule: present(landed.rule), through: [from], landed, settled: settleCore(landed, evaluation) };
}
