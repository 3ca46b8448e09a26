import type { CancellationToken, Connection, ExecuteCommandParams, ServerCapabilities } from 'vscode-languageserver';
import type { Client } from './client';

type Execute = (params: ExecuteCommandParams, token: CancellationToken) => Promise<string | null>;

/** The commands that the server executes for other editors. The protocol has one handler for them all. */
export class Commands {
  private readonly byName = new Map<string, Execute>();

  constructor(connection: Connection, client: Client) {
    connection.onExecuteCommand(
      client.guarded(null, (params: ExecuteCommandParams, token: CancellationToken) =>
        this.byName.get(params.command)?.(params, token),
      ),
    );
  }

  add(name: string, execute: Execute): void {
    this.byName.set(name, execute);
  }

  get capabilities(): ServerCapabilities {
    return this.byName.size > 0 ? { executeCommandProvider: { commands: [...this.byName.keys()] } } : {};
  }
}
