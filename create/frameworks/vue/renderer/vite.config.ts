// With this file, Vite builds and serves the pages. docs/vite.md says what the tooling sets itself.
import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [vue()],
});
