/** The state of a dual-growing algorithm at any moment, rebuilt from its recorded events. */
import type { GreedyEvent } from 'facility-location';
import type { Algorithm } from '../model/scenario.ts';

export type NamedAlgorithm = Exclude<Algorithm, 'auto'>;

export interface Instance {
  demand: number[];
  connections: number[];
  openingCost: number[];
  /** The cost of a unit of demand, by site and then client. Infinity where out of reach. */
  cost: Float64Array[];
}

export interface Frame {
  /** What each client still waiting offers for a unit of its demand. */
  time: number;
  open: Set<number>;
  /** The sites that each client is connected to. */
  served: number[][];
  /** Clients whose offer still grows. */
  growing: number[];
  /** Clients whose offer stopped at their penalty. */
  stopped: number[];
  /** For each site, what is offered beyond the cost of reaching it. */
  offered: Float64Array;
  /** The events of the latest step. */
  latest: GreedyEvent[];
}

/** A step is the events of one instant; a clean-up is a step of its own. */
function intoSteps(events: GreedyEvent[]): GreedyEvent[][] {
  const steps: GreedyEvent[][] = [];
  let cleaning = false;
  for (const event of events) {
    const step = steps.at(-1);
    const startsCleaning: boolean = event.type === 'close' && !cleaning;
    cleaning ||= startsCleaning;
    if (step && !startsCleaning && (cleaning || step[0].time === event.time)) step.push(event);
    else steps.push([event]);
  }
  return steps;
}

export class Replay {
  readonly steps: GreedyEvent[][];
  readonly instance: Instance;
  private readonly algorithm: NamedAlgorithm;
  /** For each client, the sites that its offer ever reaches. */
  private readonly reached: number[][];

  constructor(instance: Instance, algorithm: NamedAlgorithm, events: GreedyEvent[]) {
    this.instance = instance;
    this.algorithm = algorithm;
    this.steps = intoSteps(events);
    const highest = instance.demand.map(() => 0);
    for (const event of events) {
      if (event.type === 'connect' || event.type === 'stop') highest[event.client] = event.time;
    }
    const sites = [...instance.cost.keys()];
    this.reached = highest.map((offer, j) => sites.filter((i) => instance.cost[i][j] < offer));
  }

  /** `position` counts the steps taken; a fraction is that share of the wait for the next. */
  frameAt(position: number): Frame {
    const taken = Math.min(Math.floor(position), this.steps.length);
    const from = this.steps[taken - 1]?.[0].time ?? 0;
    const time = from + ((this.steps[taken]?.[0].time ?? from) - from) * (position - taken);

    const { demand, connections, cost } = this.instance;
    const { open, served, frozenAt } = this.apply(taken);
    const offered = new Float64Array(cost.length);
    const growing: number[] = [];
    const stopped: number[] = [];
    demand.forEach((weight, j) => {
      if (weight === 0) return;
      let offer = frozenAt[j] ?? time;
      if (served[j].length < connections[j]) (j in frozenAt ? stopped : growing).push(j);
      // Here the three differ: a connected client withdraws its offer, offers what it would save
      // by switching, or leaves its offer standing.
      else if (this.algorithm === 'greedy') return;
      else if (this.algorithm === 'jms') offer = cost[served[j][0]][j];
      for (const i of this.reached[j]) offered[i] += weight * Math.max(0, offer - cost[i][j]);
    });
    return { time, open, served, growing, stopped, offered, latest: this.steps[taken - 1] ?? [] };
  }

  private apply(stepCount: number): Pick<Frame, 'open' | 'served'> & { frozenAt: number[] } {
    const open = new Set<number>();
    const served = this.instance.demand.map((): number[] => []);
    const frozenAt: number[] = [];
    for (const event of this.steps.slice(0, stepCount).flat()) {
      switch (event.type) {
        case 'open':
          open.add(event.facility);
          break;
        case 'close':
          open.delete(event.facility);
          break;
        case 'switch':
          served[event.client] = [event.facility];
          break;
        case 'stop':
          frozenAt[event.client] = event.time;
          break;
        case 'connect':
          if (
            served[event.client].push(event.facility) === this.instance.connections[event.client]
          ) {
            frozenAt[event.client] ??= event.time;
          }
      }
    }
    return { open, served, frozenAt };
  }
}
