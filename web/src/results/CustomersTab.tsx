import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { demandOf } from '../model/figures.ts';
import { formatNumber, formatShare } from '../model/format.ts';
import { clientLabel, siteLabel } from '../model/places.ts';
import { model, units } from '../state/scenario.ts';
import { shownSites, splits } from '../state/shown.ts';
import { failure, result } from '../state/solving.ts';
import { customerFilter } from '../state/view.ts';
import { Segmented } from '../ui/Choice.tsx';
import { DataTable, type Column } from '../ui/DataTable.tsx';
import { SearchBox } from '../ui/SearchBox.tsx';
import { PlaceName } from './PlaceName.tsx';
import { search } from '../model/search.ts';

const columns = computed((): Column[] => {
  const [sites, { clients }] = [shownSites.value, model.value];
  const plan = result.value?.plan;
  const { format } = units.value;
  const known: Column[] = [
    {
      title: 'Customer',
      sortBy: (client) => clientLabel(clients, client),
      cell: (client) => <PlaceName kind="client" index={client} />,
    },
    {
      title: 'Demand',
      numeric: true,
      sortBy: (client) => demandOf(clients[client]),
      cell: (client) => formatNumber(demandOf(clients[client])),
    },
  ];
  if (!plan) return known;
  const servedBy = (client: number): number[] =>
    [plan.assignment[client] ?? [], plan.backups?.[client] ?? []].flat();
  const parts = splits.value;
  const sitesOf = (client: number): JSX.Element[] =>
    parts?.get(client)?.map(({ facility, demand }) => (
      <span key={facility} class="part">
        <PlaceName kind="site" index={facility} />
        <span class="hint">{formatShare(demand / demandOf(clients[client]))}</span>
      </span>
    )) ?? servedBy(client).map((site) => <PlaceName key={site} kind="site" index={site} />);
  return [
    ...known,
    {
      title: 'Served by',
      sortBy: (client) => {
        const site = plan.assignment[client];
        return site === null ? '' : siteLabel(sites, site);
      },
      cell: (client) =>
        plan.assignment[client] === null ? (
          <span class="tag">{demandOf(clients[client]) > 0 ? 'unserved' : 'no demand'}</span>
        ) : (
          sitesOf(client)
        ),
    },
    {
      title: 'Trip',
      numeric: true,
      sortBy: (client) => plan.distance[client] ?? -1,
      cell: (client) => (plan.distance[client] === null ? '–' : format(plan.distance[client])),
    },
  ];
});

export function CustomersTab(): JSX.Element {
  const [query, setQuery] = useState('');
  const { clients } = model.value;
  const filter = customerFilter.value;
  const unserved = failure.value?.clients ?? result.value?.plan.unserved;
  const rows = useMemo(() => {
    const listed = filter === 'all' ? [...clients.keys()] : (unserved ?? []);
    return search(listed, query, (client) => clientLabel(clients, client));
  }, [clients, unserved, filter, query]);

  return (
    <>
      <div class="table-tools">
        <Segmented
          label="Customers listed"
          value={filter}
          options={[
            ['all', 'All'],
            ['unserved', failure.value ? 'Out of reach' : 'Unserved'],
          ]}
          onChange={(value) => (customerFilter.value = value)}
        />
        <SearchBox label="Find a customer" value={query} onChange={setQuery} />
      </div>
      <DataTable
        label="Customers"
        rows={rows}
        columns={columns.value}
        sortedBy="Demand"
        whenEmpty={query ? 'No customer listed has that name.' : 'There are none.'}
      />
    </>
  );
}
