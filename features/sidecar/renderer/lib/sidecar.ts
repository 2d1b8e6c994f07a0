import { unwrap } from '../../shared/errors.ts';

/** One line for the program's input. If the program has ended, it is started again. */
export async function sendToSidecar(line: string): Promise<void> {
  unwrap(await window.api.sidecar.send(line));
}

/** Gives each line of the program's output from now on. Returns a function that unsubscribes. */
export function watchSidecar(
  onLine: (line: string) => void,
  onExit: (code: number | null) => void = () => {},
): () => void {
  const subscriptions = [window.api.sidecar.onLine(onLine), window.api.sidecar.onExit(onExit)];
  return () => subscriptions.forEach((unsubscribe) => unsubscribe());
}
