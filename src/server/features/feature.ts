import type { Connection, ServerCapabilities } from 'vscode-languageserver';
import type { Disk } from '../../language';
import type { Client } from '../client/client';
import type { Commands } from '../client/commands';
import type { Host } from '../client/host';
import type { Inbox } from '../client/inbox';
import type { Documents } from '../workspace/documents';
import type { Folders } from '../workspace/folders';
import type { LiveAnswers } from '../execution/live-answers';
import type { Runners } from '../execution/runners';

export interface Services {
  readonly connection: Connection;
  readonly client: Client;
  readonly commands: Commands;
  readonly disk: Disk;
  readonly folders: Folders;
  readonly documents: Documents;
  readonly host: Host;
  readonly inbox: Inbox;
  readonly live: LiveAnswers;
  readonly runners: Runners;
}

/** Registers its handlers, and says what it adds to the server's capabilities. server.ts lists them all. */
export type Feature = (services: Services) => ServerCapabilities;
