import { defineConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { packageFromSource } from '../scripts/source-plugin.js';
import { cities } from './plugins/cities.ts';

/** The largest chunk is the list of every town, which runs only for that example or to place a list. */
const LARGEST_CHUNK_KB = 7000;

const offline = VitePWA({
  manifest: {
    name: 'Network planner',
    short_name: 'Planner',
    description: 'Find the best places for depots, stores or servers.',
    theme_color: '#2456d6',
    icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
  },
  workbox: {
    globPatterns: ['**/*.{html,js,css,json,woff2}'],
    maximumFileSizeToCacheInBytes: LARGEST_CHUNK_KB * 1000,
    // The first visit too must be able to load an example or a reader once the network has gone.
    clientsClaim: true,
    // Other pages may live below the planner's address.
    navigateFallback: null,
    ignoreURLParametersMatching: [/./],
  },
});

export default defineConfig({
  // Relative addresses let the built page live under any sub-path.
  base: './',
  build: { chunkSizeWarningLimit: LARGEST_CHUNK_KB },
  plugins: [packageFromSource(), cities(), offline],
  // The readers load their parsers on demand, which only a module can.
  worker: { format: 'es', plugins: () => [packageFromSource()] },
});
