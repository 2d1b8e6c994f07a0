// Adapts Vite's client, which runs in a page or a worker, to the app's content policy.

/** Goes into a page's HTML, and names the port of the socket that its policy allows. */
export const portTag = (port?: number): string => `<meta name="vite-port" content="${port}">`;

/** To find a lost server, the client would start a worker from a blob. */
export const NO_SHARED_WORKER = 'const SharedWorker = undefined;';

/**
 * Where the policy would refuse the socket, the client gets one that never connects. That is in a
 * worker, and in a page that does not name this port, such as one that loads as a new server takes over.
 */
function onlyAllowedSocket(port: number): string {
  const isAllowed = `globalThis.document?.querySelector('meta[name=vite-port][content="${port}"]')`;
  const neverConnects = 'class extends EventTarget { readyState = 0; }';
  return `const WebSocket = ${isAllowed} ? globalThis.WebSocket : ${neverConnects};`;
}

export const isViteClient = (id: string): boolean => id.endsWith('/vite/dist/client/client.mjs');

/** Adds no line, so the client's source map still holds. */
export const adaptClient = (code: string, port: number): string =>
  NO_SHARED_WORKER + onlyAllowedSocket(port) + code;
