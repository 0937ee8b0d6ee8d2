/** Colours for canvases, which cannot use the style sheet's. */
import { computed, signal } from '@preact/signals';

export const LIGHT = {
  sea: '#e3ebf3',
  land: '#fbfaf7',
  border: '#cfd4db',
  ink: '#17202e',
  muted: '#7d8797',
  grid: '#e4e7ec',
  halo: '#ffffff',
  danger: '#d11a2a',
  accent: '#2456d6',
  // No red: it marks the clients that are not served.
  sites: [
    '#2f6fe4',
    '#e8790c',
    '#12996b',
    '#9350d8',
    '#0b9fbd',
    '#d6509b',
    '#7f9a14',
    '#96603a',
    '#c79a00',
    '#4a4fa8',
  ],
};

export type Theme = typeof LIGHT;

const DARK: Theme = {
  sea: '#0d1219',
  land: '#1d2530',
  border: '#394454',
  ink: '#e9edf3',
  muted: '#8995a7',
  grid: '#2b3442',
  halo: '#10151d',
  danger: '#ff6b74',
  accent: '#86a9ff',
  sites: [
    '#66a0ff',
    '#ffa04d',
    '#3ecf9a',
    '#bb8af5',
    '#45cbe6',
    '#f78ac4',
    '#b2cf48',
    '#cf9c76',
    '#f2cf4a',
    '#9398f0',
  ],
};

export const SITE_COLOUR_COUNT = LIGHT.sites.length;
export const FONT_FAMILY = "'Inter Variable', system-ui, sans-serif";

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const isDark = signal(darkQuery.matches);
darkQuery.addEventListener('change', () => (isDark.value = darkQuery.matches));

export const theme = computed(() => (isDark.value ? DARK : LIGHT));
