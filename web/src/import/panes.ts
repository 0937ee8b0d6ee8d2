import { ROLE_INFO, ROLES } from '../reading/roles.ts';
import type { Pane } from '../state/importing.ts';

export const PANES: Pane[] = [...ROLES, 'roads'];

export const paneName = (pane: Pane): string =>
  pane === 'roads' ? 'Roads' : ROLE_INFO[pane].title;
