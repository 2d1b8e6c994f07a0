// With this file, Vite builds and serves the pages. docs/vite.md says what the tooling sets itself.
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [svelte()],
});
