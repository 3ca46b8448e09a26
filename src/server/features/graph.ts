import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver';
import type { Limits } from '../../runner/jobs';
import type { Services } from './feature';
import { type PanelTarget, withPanelTarget } from './panel-target';
import { type GraphParams, type GraphResult, PANEL_NODES } from '../protocol/graph';
import { dotLines, NODE_WIDTH } from '../reports/export/graph';
import { cancellable } from '../execution/runners';

const LIMITS: Limits = { steps: Infinity, milliseconds: 5000 };

/** Every way to reduce a statement or a selected term, up to a limit of nodes. */
export function graph({ connection, client, documents, runners }: Services): ServerCapabilities {
  async function explore({ program }: PanelTarget, params: GraphParams, signal: AbortSignal): Promise<GraphResult> {
    const { nodes, notation, merge } = params;
    const options = { nodes: Math.min(nodes, PANEL_NODES.most), notation, merge, width: NODE_WIDTH };
    const { response } = await runners.graph.run('graph', { program, options }, { limits: LIMITS, signal });
    if (response.nodes.length === 0) return { problem: response.failure?.message };
    return { graph: response, dot: `${dotLines(response).join('\n')}\n` };
  }

  const failed: GraphResult = { problem: 'lmu could not make this graph; the log of its server says why' };
  connection.onRequest(
    'lmu/graph',
    client.guarded(failed, (params: GraphParams, token: CancellationToken) =>
      cancellable([token], (signal) =>
        withPanelTarget({ client, documents }, params, (found) => explore(found, params, signal)),
      ),
    ),
  );
  return {};
}
