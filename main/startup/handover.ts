// Only the first instance may open the database, so a second one hands its job over. The lock's
// own message goes one way only; the outcome comes back over a local socket.
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { text } from 'node:stream/consumers';
import { log } from '../log.ts';
import { socketAddress } from '../platform.ts';

export interface Outcome {
  lines: string[];
  error?: string;
}

const PICK_UP_MS = 15_000;

/** In the second instance. */
export async function openReturnAddress(): Promise<{
  address: string;
  outcome: () => Promise<Outcome>;
  close: () => void;
}> {
  const name = `job-${randomBytes(12).toString('hex')}`;
  const address = socketAddress(process.platform, tmpdir(), name);
  const server = createServer().listen(address);
  await once(server, 'listening');

  async function outcome(): Promise<Outcome> {
    try {
      const [socket] = (await once(server, 'connection', {
        signal: AbortSignal.timeout(PICK_UP_MS),
      })) as [Socket];
      return JSON.parse(await text(socket)) as Outcome;
    } catch {
      return {
        lines: [],
        error: 'The app is already running, and did not finish the job. Quit it and try again.',
      };
    } finally {
      server.close();
    }
  }
  return { address, outcome, close: () => void server.close() };
}

/** In the first instance. It connects at once, so that the other side notices if it dies. */
export async function sendOutcome(address: string, outcome: Promise<Outcome>): Promise<void> {
  const socket = connect(address).on('error', (error) =>
    log.warn('Cannot report on a job:', error.message),
  );
  socket.end(JSON.stringify(await outcome));
}
