import type { Connection, ServerCapabilities } from 'vscode-languageserver';
import type { Disk } from '../language';
import type { Client } from './client';
import type { Commands } from './commands';
import type { Documents } from './documents';
import type { Folders } from './folders';
import type { LiveAnswers } from './live/live-answers';
import type { Runners } from './runners';

export interface Services {
  readonly connection: Connection;
  readonly client: Client;
  readonly commands: Commands;
  readonly disk: Disk;
  readonly folders: Folders;
  readonly documents: Documents;
  readonly live: LiveAnswers;
  readonly runners: Runners;
}

/** Registers its handlers, and says what it adds to the server's capabilities. server.ts lists them all. */
export type Feature = (services: Services) => ServerCapabilities;
