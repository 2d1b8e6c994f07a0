// With this file, Vite builds and serves the pages. docs/vite.md says what the tooling sets itself.
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [react()],
});
