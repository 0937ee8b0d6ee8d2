import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { reachBySite } from '../model/figures.ts';
import { formatNumber, formatShare } from '../model/format.ts';
import { indicesOf, siteLabel } from '../model/places.ts';
import { todayIds, units } from '../state/scenario.ts';
import { shownSites } from '../state/shown.ts';
import { result } from '../state/solving.ts';
import { Segmented } from '../ui/Choice.tsx';
import { DataTable, type Column } from '../ui/DataTable.tsx';
import { SearchBox } from '../ui/SearchBox.tsx';
import { PlaceName } from './PlaceName.tsx';
import { search } from '../model/search.ts';

function numberColumn(
  title: string,
  valueOf: (site: number) => number | undefined,
  show: Column['cell'] = formatNumber,
): Column {
  return {
    title,
    numeric: true,
    sortBy: (site) => valueOf(site) ?? -1,
    cell: (site) => {
      const value = valueOf(site);
      return value === undefined ? '–' : show(value);
    },
  };
}

const columns = computed((): Column[] => {
  const sites = shownSites.value;
  const shown = result.value;
  const today = new Set(indicesOf(sites, todayIds.value));
  const name: Column = {
    title: 'Site',
    sortBy: (site) => siteLabel(sites, site),
    cell: (site) => (
      <>
        <PlaceName kind="site" index={site} />
        {(sites[site].status ?? 'candidate') !== 'candidate' && (
          <span class="tag">{sites[site].status}</span>
        )}
        {today.has(site) && <span class="tag">today</span>}
      </>
    ),
  };
  if (!shown) return [name];
  const open = new Map(shown.plan.open.map((site) => [site.index, site]));
  const reach = reachBySite(shown.model.clients, shown.plan);
  const heaviest = shown.plan.open.reduce((most, { demand }) => Math.max(most, demand), 0);
  const hasCapacities = shown.plan.open.some(({ utilisation }) => utilisation !== undefined);
  const loadBar = (load: number): JSX.Element => (
    <span class="load" style={{ '--share': heaviest > 0 ? load / heaviest : 0 }}>
      {formatNumber(load)}
    </span>
  );
  const gauge = (share: number): JSX.Element => (
    <span class="load gauge" style={{ '--share': share }}>
      {formatShare(share > 1 - 1e-9 ? 1 : share)}
    </span>
  );
  const hasModules = sites.some(({ moduleSize }) => moduleSize !== undefined);
  return [
    name,
    numberColumn('Customers', (site) => open.get(site)?.clients),
    numberColumn('Load', (site) => open.get(site)?.demand, hasCapacities ? formatNumber : loadBar),
    ...(hasCapacities ? [numberColumn('Used', (site) => open.get(site)?.utilisation, gauge)] : []),
    ...(hasModules ? [numberColumn('Modules', (site) => open.get(site)?.modules)] : []),
    numberColumn('Avg. trip', (site) => reach.get(site)?.mean, units.value.format),
  ];
});

export function SitesTab(): JSX.Element {
  const [filter, setFilter] = useState<'open' | 'all'>('open');
  const [query, setQuery] = useState('');
  const sites = shownSites.value;
  const plan = result.value?.plan;
  const rows = useMemo(() => {
    const open = plan?.open.map(({ index }) => index) ?? [];
    const listed = filter === 'all' ? [...sites.keys()] : open;
    return search(listed, query, (site) => siteLabel(sites, site));
  }, [sites, plan, filter, query]);

  return (
    <>
      <div class="table-tools">
        <Segmented
          label="Sites listed"
          value={filter}
          options={[
            ['open', 'Open'],
            ['all', 'All'],
          ]}
          onChange={setFilter}
        />
        <SearchBox label="Find a site" value={query} onChange={setQuery} />
      </div>
      <DataTable
        label="Sites"
        rows={rows}
        columns={columns.value}
        sortedBy="Load"
        whenEmpty={
          filter === 'all'
            ? 'No site has that name.'
            : `No ${query ? 'open site has that name' : 'site is open'}. “All” lists the rest.`
        }
      />
    </>
  );
}
