// A saved component of a React page with a router and charts, which both tools give to Vite.
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Runtime } from '../electron/runtime.ts';
import { cachedPackages } from '../lib/cache.ts';
import { remove } from '../lib/remove.js';
import { type Figure, figure, RUNS } from './measure.ts';
import { copyWithProbes, replaceIn, scratch, writeFiles } from './scratch.ts';
import { copyForPeer, PEER, QUIET_MS, type Side, sidesWith, startWatching } from './sides.ts';

const NAME = 'React component saved to frame';
const PACKAGES = [
  '@vitejs/plugin-react@6',
  'react@19',
  'react-dom@19',
  'react-router@7',
  'recharts@3',
];
const SAVES = 3;
const COMPONENT = 'renderer/home/Report.tsx';
const PLUGIN = "import react from '@vitejs/plugin-react';";

const PAGE = {
  'renderer/home/index.html':
    '<!doctype html><html><head></head><body><div></div><script type="module" src="./index.tsx"></script></body></html>',
  'renderer/home/index.tsx': `
    import { createRoot } from 'react-dom/client';
    import { createBrowserRouter, Link, Outlet, RouterProvider } from 'react-router';
    import { Report } from './Report.tsx';
    const children = [{ path: 'about', element: <p>About</p> }, { path: '*', element: <Report /> }];
    const element = <><Link to="/about">About</Link><Outlet /></>;
    const router = createBrowserRouter([{ element, children }], { basename: '/home' });
    createRoot(document.querySelector('div')!).render(<RouterProvider router={router} />);`,
  // A task queued from an animation frame runs once that frame has been painted.
  [COMPONENT]: `
    import { useEffect, useState } from 'react';
    import { Bar, BarChart, Line, LineChart, Tooltip, XAxis, YAxis } from 'recharts';
    const data = Array.from({ length: 30 }, (_, day) => ({ day, hours: (day * 7) % 9 }));
    export function Report() {
      const [state] = useState(Math.random);
      useEffect(() => {
        const text = document.querySelector('h1')!.textContent;
        requestAnimationFrame(() => setTimeout(() => console.log('PAINTED ' + text + ' with ' + state + ';')));
      });
      return <main><h1>Start</h1>
        <LineChart width={600} height={220} data={data}><XAxis dataKey="day" /><YAxis /><Tooltip /><Line dataKey="hours" isAnimationActive={false} /></LineChart>
        <BarChart width={600} height={220} data={data}><XAxis dataKey="day" /><YAxis /><Bar dataKey="hours" isAnimationActive={false} /></BarChart>
      </main>;
    }`,
};

export async function benchReact(runtime: Runtime): Promise<Figure[]> {
  const installed = await cachedPackages([...PEER, ...PACKAGES]);
  const sideOf = sidesWith(runtime, installed);
  const [ours, theirs] = [copyWithProbes('react/ours'), copyForPeer('react/peer')];
  // Above the projects for Vite, and in renderer/ so that React is not taken from the project's own.
  for (const folder of [join(scratch, 'react'), join(ours, 'renderer'), join(theirs, 'renderer')])
    symlinkSync(join(installed, 'node_modules'), join(folder, 'node_modules'));
  for (const project of [ours, theirs]) {
    remove(join(project, 'renderer/home/index.ts'));
    writeFiles(project, PAGE);
  }
  writeFileSync(
    join(ours, 'renderer/vite.config.ts'),
    `${PLUGIN} export default { plugins: [react()] };`,
  );
  replaceIn(theirs, 'electron.vite.config.mjs', /^/, PLUGIN);
  replaceIn(
    theirs,
    'electron.vite.config.mjs',
    /cacheDir: '[^']*'/,
    "cacheDir: '../.cache/node_modules/.vite', plugins: [react()]",
  );

  const sides = [sideOf(ours, true), sideOf(theirs, false)];
  const times = sides.map((): number[] => []);
  // Round 0 has Vite bundle the packages, and is not counted.
  for (let round = 0; round <= RUNS; round++)
    for (const [index, side] of sides.entries()) {
      const taken = await timeSaves(side, round);
      if (round > 0) times[index]?.push(...taken);
    }
  return [figure(`${NAME}, ms`, times[0] ?? [], times[1] ?? [], 1.15)];
}

async function timeSaves(side: Side, round: number): Promise<number[]> {
  const running = startWatching(side);
  const stateIn = (rest: string): string => rest.replace(/;.*/, '');
  try {
    const state = stateIn((await running.next('PAINTED .*? with')).rest);
    const times = [];
    for (let save = 0; save < SAVES; save++) {
      await sleep(QUIET_MS);
      replaceIn(side.cwd, COMPONENT, /<h1>.*<\/h1>/, `<h1>Save ${round}.${save}</h1>`);
      const { ms, rest } = await running.next(`PAINTED Save ${round}.${save} with`);
      if (stateIn(rest) !== state) throw new Error(`A save lost the page's state, in ${side.cwd}.`);
      times.push(ms);
    }
    return times;
  } finally {
    await running.stop();
  }
}
