import { once } from 'node:events';
import { createServer } from 'node:http';

/** A server on this machine, for as long as the test lasts. Resolves to its origin. */
export async function startServer(t, handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
