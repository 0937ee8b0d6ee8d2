/** The credit that public data asks for. */
import type { Source } from './scenario.ts';

interface Credit {
  what: string;
  name: string;
  url: string;
  licence: string;
  licenceUrl: string;
}

export const CREDITS: Record<Source, Credit> = {
  geonames: {
    what: 'Towns',
    name: 'GeoNames',
    url: 'https://www.geonames.org/',
    licence: 'CC\u00a0BY\u00a04.0',
    licenceUrl: 'https://creativecommons.org/licenses/by/4.0/',
  },
  openstreetmap: {
    what: 'Roads',
    name: '©\u00a0OpenStreetMap contributors',
    url: 'https://www.openstreetmap.org/copyright',
    licence: 'ODbL',
    licenceUrl: 'https://opendatacommons.org/licenses/odbl/',
  },
};
