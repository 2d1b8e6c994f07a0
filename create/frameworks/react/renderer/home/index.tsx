import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { whenBridged } from '../shell/mount.ts';
import { App } from './App.tsx';
import './home.css';

await whenBridged();
createRoot(document.querySelector('#app')!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
