import { type Command, Option } from 'commander';
import { count } from '../../calculus/program/budget';
import { nodeThreads } from '../../hosts/node/threads';
import { Runner } from '../../runner/runner';
import { dotLines, graphJson, NODE_WIDTH } from '../../server/reports/export/graph';
import { printDiagnostic } from '../reports/diagnostics';
import { EXIT } from '../io/exit';
import {
  limitsOf,
  nodesOption,
  notationOf,
  type RunningOptions,
  timeoutOption,
  unicodeOption,
} from '../arguments/options';
import { type FileLine, statementArgument, visitStatement } from '../arguments/statement';
import { stdout } from '../io/terminal';

interface Options extends RunningOptions {
  readonly nodes: number;
  readonly merge?: boolean;
  readonly format: 'dot' | 'json';
}

export function graph(lmu: Command): void {
  lmu
    .command('graph')
    .description('print every way to reduce one statement')
    .addArgument(statementArgument())
    .addOption(nodesOption())
    .option('--merge', 'merge terms that differ only in which definitions are unfolded')
    .addOption(new Option('--format <format>', 'how to print the graph').choices(['dot', 'json']).default('dot'))
    .addOption(timeoutOption())
    .addOption(unicodeOption())
    .action(graphStatement);
}

async function graphStatement(place: FileLine, flags: Options): Promise<void> {
  const runner = new Runner(nodeThreads());
  runner.warmUp();
  const dot = flags.format === 'dot';
  const options = {
    nodes: flags.nodes,
    merge: flags.merge,
    notation: notationOf(flags),
    width: dot ? NODE_WIDTH : Infinity,
  };
  process.exit(
    await visitStatement(place, async (input, statement, program) => {
      const { response } = await runner.run('graph', { program, options }, { limits: limitsOf(flags) });
      const { nodes, failure } = response;
      if (nodes.length > 0) stdout.plainLines(dot ? dotLines(response) : [graphJson(response)]);
      const location = { uri: input.source.analysis.uri, ...statement.keyword };
      if (failure) printDiagnostic(input, location, 'error', failure.message);
      else if (nodes.some(({ unfinished }) => unfinished)) {
        printDiagnostic(
          input,
          location,
          'note',
          `the graph stops at ${count(nodes.length, 'node')}; raise --nodes for more`,
        );
      }
      return failure ? EXIT.failure : EXIT.success;
    }),
  );
}
