import { isDeepStrictEqual } from 'node:util';
import { until } from '../helpers/wait.ts';

/** Waits until code in a page gives this, through any reload. */
export async function shows(page, code, expected) {
  let actual;
  await until(
    async () => isDeepStrictEqual((actual = await page.evaluate(code).catch(String)), expected),
    () => `${JSON.stringify(expected)}, and not ${JSON.stringify(actual)}`,
  );
}

/** Runs code in the first frame whose address starts like this, once there is one. It gives no user gesture. */
export const inFrame = (app, start, code) =>
  until(
    () =>
      app.evaluate(
        async ({ webContents }, [address, script]) => {
          await new Promise(setImmediate); // The debugger can break in while a window is half made.
          const frames = webContents
            .getAllWebContents()
            .flatMap((one) => one.mainFrame.framesInSubtree);
          return frames
            .find(({ url }) => url.startsWith(address))
            ?.executeJavaScript(`${script} ?? true`);
        },
        [start, code],
      ),
    () => `${code} in ${start}`,
  );

/** For the frame of Chromium's viewer. */
export const HAS_SHOWN_PDF = "document.querySelector('pdf-viewer')?.loadState_ === 'success'";

/** What an element holds once `markup` is its innerHTML, or the name of the error. */
export const assign = (page, markup, tag = 'div') =>
  page.evaluate(
    async ([text, name]) => {
      await new Promise((done) => setTimeout(done)); // The debugger's own calls are exempt from the policy.
      const element =
        name === 'svg'
          ? document.createElementNS('http://www.w3.org/2000/svg', name)
          : document.createElement(name);
      try {
        return Object.assign(element, { innerHTML: text }).innerHTML;
      } catch (error) {
        return error.name;
      }
    },
    [markup, tag],
  );
