// Only for the type checker: the template's shell is what the tooling takes it to be.
import type { BrowserWindow } from 'electron';
import type { Worker } from 'node:worker_threads';
import { createClient, type Request } from '../../main/database/client.ts';
import { createHandlers } from '../../main/handlers.ts';
import { serve } from '../../main/ipc/channels.ts';
import { policy } from '../../main/policy.ts';
import { beforeExit } from '../../main/quit.ts';
import { SHELL_VERSION } from '../../main/shell.ts';
import * as expected from '../../scripts/lib/shell.ts';
import { contract } from '../../shared/contract.ts';

const exported = { beforeExit, contract, createClient, createHandlers, policy, serve };

void (exported satisfies expected.ShellExports<BrowserWindow, Worker>);
void (expected.GREETING satisfies Request);
void (SHELL_VERSION satisfies typeof expected.SHELL_VERSION);
