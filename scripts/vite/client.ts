// Adapts Vite's client, which runs in the page, to the app's content policy.

/** Goes into a page's HTML, and names the server whose socket that page's policy allows. */
export const portTag = (port?: number): string => `<meta name="vite-port" content="${port ?? ''}">`;

/** To find a lost server, the client would start a worker from a blob. */
const NO_SHARED_WORKER = 'const SharedWorker = undefined;';

/**
 * A page that is loading as this server takes over has the old server's HTML, and this one's client.
 * It is about to be reloaded, and until then gets a socket that never connects.
 */
const onlyAllowedSocket = (port: number): string =>
  `const WebSocket = globalThis.document?.querySelector('meta[name=vite-port]:not([content="${port}"])')` +
  ' ? class extends EventTarget { readyState = 0; } : globalThis.WebSocket;';

/** Adds no line, so the client's source map still holds. */
export const adaptClient = (code: string, port: number): string =>
  NO_SHARED_WORKER + onlyAllowedSocket(port) + code;
