import { defineConfig } from 'vite';
import { packageFromSource } from '../scripts/source-plugin.js';
import { cities } from './plugins/cities.ts';

export default defineConfig({
  // Relative addresses let the built page live under any sub-path.
  base: './',
  // The largest chunk is the list of every town, which loads only when that example is opened.
  build: { chunkSizeWarningLimit: 6000 },
  plugins: [packageFromSource(), cities()],
});
