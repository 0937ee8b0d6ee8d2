/** Chooses some of many sites by name. */
import type { Facility, Id } from 'facility-location';
import { Plus, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { formatNumber } from '../model/format.ts';
import { indicesOf, siteLabel } from '../model/places.ts';
import { search } from '../model/search.ts';
import { SearchBox } from './SearchBox.tsx';

interface Props {
  label: string;
  sites: Facility[];
  chosen: Id[];
  onChange: (sites: number[], included: boolean) => void;
}

const MATCHES_SHOWN = 5;
const CHOSEN_SHOWN = 6;

export function SitePicker({ label, sites, chosen, onChange }: Props): JSX.Element {
  const root = useRef<HTMLDivElement>(null);
  const [query, setQuery] = useState('');
  const [showsAll, setShowsAll] = useState(false);
  const members = useMemo(() => indicesOf(sites, chosen), [sites, chosen]);
  const matches = useMemo(() => {
    if (query.trim() === '') return [];
    const taken = new Set(members);
    const others = [...sites.keys()].filter((site) => !taken.has(site));
    return search(others, query, (site) => siteLabel(sites, site));
  }, [sites, members, query]);

  useEffect(() => {
    if (query !== '') root.current?.scrollIntoView({ block: 'nearest' });
  }, [query]);

  function change(some: number[], included: boolean): void {
    setQuery('');
    // The button that was pressed is about to go.
    root.current?.querySelector('input')?.focus({ preventScroll: true });
    onChange(some, included);
  }
  const chip = (site: number, adds: boolean): JSX.Element => (
    <button
      key={site}
      class={adds ? 'chip' : 'chip chosen'}
      aria-label={`${adds ? 'Add' : 'Take out'} ${siteLabel(sites, site)}`}
      onClick={() => change([site], adds)}
    >
      <span>{siteLabel(sites, site)}</span>
      {adds ? <Plus /> : <X />}
    </button>
  );
  const hidden = showsAll ? 0 : Math.max(0, members.length - CHOSEN_SHOWN);
  return (
    <div class="picker" ref={root}>
      <SearchBox label={label} value={query} onChange={setQuery} />
      <div class="chips">
        {matches.slice(0, MATCHES_SHOWN).map((site) => chip(site, true))}
        {matches.length > 1 && (
          <button class="link" onClick={() => change(matches, true)}>
            Add all {formatNumber(matches.length)}
          </button>
        )}
        {query.trim() !== '' && matches.length === 0 && (
          <p class="hint">No other site has that name.</p>
        )}
      </div>
      <div class="chips">
        {members.slice(0, members.length - hidden).map((site) => chip(site, false))}
        {hidden > 0 && (
          <button class="link" onClick={() => setShowsAll(true)}>
            and {formatNumber(hidden)} more
          </button>
        )}
        {members.length > 1 && (
          <button class="link" onClick={() => change(members, false)}>
            Clear
          </button>
        )}
      </div>
    </div>
  );
}
