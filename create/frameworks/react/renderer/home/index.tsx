import { StrictMode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { whenBridged } from '../shell/mount.ts';
import { App } from './App.tsx';
import './home.css';

await whenBridged();
const root = createRoot(document.querySelector('#app')!);
// Chromium caches the code that has run when this module ends. So the first render is made a part of it.
flushSync(() =>
  root.render(
    <StrictMode>
      <App />
    </StrictMode>,
  ),
);
