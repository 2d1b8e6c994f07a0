// Main's side of csv.utility.ts.
import { MessageChannelMain, utilityProcess } from 'electron';
import { setMaxListeners } from 'node:events';
import { AppError, failed, type Result } from '../../../shared/errors.ts';
import { backgroundPath } from '../../built-files.ts';
import type { Findings, Order } from './csv.utility.ts';

/** Asks for a reading's next answer. */
type Next<Value> = () => Promise<Result<Value> & Findings>;

export interface Parser {
  /** Starts a reading. Its last value is null. */
  read: <Value>(order: Order, signal: AbortSignal) => Next<Value | null>;
  stop: () => void;
}

export function startParser(): Parser {
  const child = utilityProcess.fork(backgroundPath('csv.utility'), [], {
    serviceName: 'CSV import',
  });
  const exit = new AbortController();
  setMaxListeners(0, exit.signal); // One for each reading, and they end with the process.
  child.once('exit', (code) =>
    exit.abort(new AppError('csv-parser', `The parser stopped unexpectedly (code ${code}).`)),
  );

  return {
    read<Value>(order: Order, signal: AbortSignal): Next<Value> {
      const { port1: port, port2: childPort } = new MessageChannelMain();
      child.postMessage(order, [childPort]);
      let settle: (answer: Result<Value>) => void = () => {};
      const ends = [signal, exit.signal];
      const reason = (): unknown => ends.find(({ aborted }) => aborted)?.reason;
      const end = (): void => {
        port.close();
        settle(failed(reason()));
      };
      for (const one of ends) one.addEventListener('abort', end);
      port.on('message', ({ data }) => settle(data as Result<Value>));
      port.start();
      return () =>
        new Promise((resolve) => {
          settle = resolve;
          if (reason()) end();
          else port.postMessage('next');
        });
    },
    stop() {
      // A process that has not spawned yet cannot be killed.
      if (!child.kill()) child.once('spawn', () => child.kill());
    },
  };
}
