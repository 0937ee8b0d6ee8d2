import type { JSX } from 'preact';
import { theme } from '../drawing/theme.ts';
import { clientLabel, siteLabel } from '../model/places.ts';
import { siteColours } from '../state/geography.ts';
import { model } from '../state/scenario.ts';
import { shownSites } from '../state/shown.ts';
import { select, type PlaceRef } from '../state/view.ts';

function SiteSwatch({ site }: { site: number }): JSX.Element {
  const colour = siteColours.value.get(site);
  if (colour === undefined) return <span class="swatch closed" />;
  return <span class="swatch" style={{ background: theme.value.sites[colour] }} />;
}

/** A place's name, which opens its card. */
export function PlaceName({ kind, index }: PlaceRef): JSX.Element {
  const [sites, { clients }] = [shownSites.value, model.value];
  return (
    <button class="place" onClick={() => select({ kind, index })}>
      {kind === 'site' && <SiteSwatch site={index} />}
      <span>{kind === 'site' ? siteLabel(sites, index) : clientLabel(clients, index)}</span>
    </button>
  );
}
