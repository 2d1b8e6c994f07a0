// Playwright keeps each page visible, and Chromium freezes only a hidden one. This drives it without.
import { CHROMIUM_SWITCHES, findChromium } from '../../scripts/web/chromium.ts';
import { tempFolder } from '../helpers/folders.ts';
import { start } from '../helpers/processes.ts';
import { inTime, soon } from '../helpers/wait.ts';

const SWITCHES = [
  ...CHROMIUM_SWITCHES,
  ...'--headless --remote-debugging-pipe --no-first-run --disable-sync'.split(' '),
  ...'--disable-background-networking --disable-component-update'.split(' '),
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

/** Returns a function that opens a tab. */
export function startFreezableBrowser(t) {
  const { child } = start(t, findChromium(), [...SWITCHES, `--user-data-dir=${tempFolder()}`], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  const [, , , commands, answers] = child.stdio;
  const waiting = [];
  let unread = '';
  answers.setEncoding('utf8').on('data', (text) => {
    const messages = (unread + text).split('\0');
    unread = messages.pop();
    for (const { id, result } of messages.map((one) => JSON.parse(one))) waiting[id - 1]?.(result);
  });
  for (const pipe of [commands, answers]) pipe.on('error', () => {}); // As the browser is killed.

  const send = (method, params, sessionId) =>
    inTime(
      new Promise((resolve) =>
        commands.write(
          `${JSON.stringify({ id: waiting.push(resolve), method, params, sessionId })}\0`,
        ),
      ),
      () => `${method} ${JSON.stringify(params)}`,
    );

  return async (url) => {
    const { targetId } = await send('Target.createTarget', { url });
    const { sessionId } = await send('Target.attachToTarget', { targetId, flatten: true });
    const evaluate = async (expression) =>
      (
        await send(
          'Runtime.evaluate',
          { expression, awaitPromise: true, returnByValue: true },
          sessionId,
        )
      )?.result.value;
    await soon(() => evaluate('window.api?.app.info()'));
    return {
      evaluate,
      setState: (state) => send('Page.setWebLifecycleState', { state }, sessionId),
    };
  };
}
