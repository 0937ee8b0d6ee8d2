/** A line on what the plan does with a place, for its card and its tooltip. */
import { demandOf } from '../model/figures.ts';
import { counted, formatNumber, formatShare } from '../model/format.ts';
import { siteLabel } from '../model/places.ts';
import { model, units } from './scenario.ts';
import { shownSites, splits } from './shown.ts';
import { failure, result } from './solving.ts';

export function describeSite(index: number): string {
  const open = result.value?.plan.open.find((site) => site.index === index);
  if (!open) return shownSites.value[index].status === 'forbidden' ? 'Forbidden' : 'Possible site';
  const modules = open.modules > 1 ? ` · ${counted(open.modules, 'module')}` : '';
  const full = open.utilisation === undefined ? '' : ` · ${formatShare(open.utilisation)} full`;
  return `Open · ${counted(open.clients, 'customer')} · load ${formatNumber(open.demand)}${full}${modules}`;
}

export function describeClient(index: number): string {
  const { clients } = model.value;
  const sites = shownSites.value;
  const demand = `Demand ${formatNumber(demandOf(clients[index]))}`;
  if (failure.value?.clients.includes(index)) return `${demand} · cannot be served`;
  const plan = result.value?.plan;
  if (!plan) return demand;
  const site = plan.assignment[index];
  if (site === null) return `${demand} · not served`;
  const parts = splits.value
    ?.get(index)
    ?.map((flow) => `${formatNumber(flow.demand)} from ${siteLabel(sites, flow.facility)}`);
  if (parts) return `${demand} · ${parts.join(', ')}`;
  return `${demand} · ${units.value.format(plan.distance[index] ?? 0)} from ${siteLabel(sites, site)}`;
}
