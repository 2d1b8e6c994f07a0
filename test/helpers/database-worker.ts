import assert from 'node:assert/strict';
import { join, resolve } from 'node:path';
import type { ElectronApplication } from 'playwright-core';
import { tempFolder } from './folders.ts';

/** Runs a query in a further database worker of the running app, on an empty file of its own. */
export async function runQuery<Value>(
  app: ElectronApplication,
  name: string,
  input?: unknown,
): Promise<Value> {
  const reply = await app.evaluate(
    async (_electron, { script, file, request }) => {
      const { Worker } = process.getBuiltinModule('node:worker_threads');
      const { once } = process.getBuiltinModule('node:events');
      const worker = new Worker(script, { workerData: file, execArgv: [] });
      worker.postMessage(request);
      const [answer] = await once(worker, 'message');
      await worker.terminate();
      return answer as { result: { ok: boolean; value: Value; error?: { message: string } } };
    },
    {
      script: resolve('out/main/database.worker.js'),
      file: join(tempFolder(), 'app.sqlite'),
      request: { id: 1, name, input },
    },
  );
  assert.ok(reply.result.ok, reply.result.error?.message);
  return reply.result.value;
}
