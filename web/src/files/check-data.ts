import { evaluate, FacilityLocationError } from 'facility-location';
import type { Dataset } from '../model/scenario.ts';

/**
 * Rejects if the solver would refuse the data. Pricing the plan with only the required sites runs
 * all of the solver's input checks and none of its search.
 */
export async function checkData(data: Dataset): Promise<void> {
  const { clients, facilities, distances, links, network } = data;
  const required = facilities?.flatMap(({ status }, site) => (status === 'required' ? site : []));
  try {
    await evaluate({ clients, facilities, distances, links, network }, required ?? []);
  } catch (error) {
    if (!(error instanceof FacilityLocationError && error.code === 'INFEASIBLE')) throw error;
  }
}
