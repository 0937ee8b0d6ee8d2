// Which headers stand for which fields.
import type { Reading } from '../input/grid.ts';
import type { EdgeField } from '../network/types.ts';
import type { ColumnField, LimitField } from '../types.ts';
import { foreignRanks, looseForeignMeaning } from './foreign-headers.ts';
import { bareWordsOf, wordsOf } from './words.ts';

export type Subject = Reading['subject'];
/**
 * `from` and `to` are the ends of a link before it is known which is the client. A `label` or an
 * `area` gives the ids if nothing better does.
 */
export type Meaning = ColumnField | LimitField | EdgeField | 'label' | 'area';

/** The rank of a header that only contains a field's word, such as "first.demand". */
export const LOOSE = 1000;
/** Ranks from here up to `LOOSE`, and those above it, count only where no English header does. */
export const FOREIGN = 500;
export const isForeign = (rank: number): boolean => rank >= FOREIGN && rank !== LOOSE;

interface Term {
  /** Whole headers without spaces, the likeliest first. */
  names: string[];
  loose?: RegExp;
}

const split = (list: string): string[] => list.split(' ');
const term = (names: string, loose?: RegExp): Term => ({ names: split(names), loose });
const suffixed = (nouns: string, suffixes: string[]): string =>
  suffixes.flatMap((suffix) => split(nouns).map((noun) => noun + suffix)).join(' ');

const CLIENTS = 'client customer cust demandpoint demandnode kunde';
const FACILITIES = 'facility site warehouse depot dc plant hub candidate supplier server store';
const ID_SUFFIXES = ['id', 'code', 'no', 'number'];
const end = (nouns: string, more = ''): Term =>
  term(`${suffixed(nouns, [...ID_SUFFIXES, '', 'name'])}${more}`);

function placeTerms(nouns: string): Partial<Record<Meaning, Term>> {
  const labels = `name ${suffixed(nouns, ['name', ''])} label title location place city town nom nombre`;
  return {
    lat: term('lat latitude breitengrad latitud latitudine intptlat', /\blat(itude)?\b/),
    lon: term(
      'lon lng long longitude langengrad laengengrad longitud longitudine intptlong intptlon',
      /\b(lon|lng|longitude)\b|\blong$|^long (deg|dd)/,
    ),
    x: term('x xcoord xcoordinate coordx easting', /\bx$|^x (m|km|ft|pos|position)$|\beasting\b/),
    y: term('y ycoord ycoordinate coordy northing', /\by$|^y (m|km|ft|pos|position)$|\bnorthing\b/),
    id: term(
      `id ${suffixed(nouns, ID_SUFFIXES)} identifier code key featureid ${labels} objectid fid`,
      /\b(id|code|name)$|^(geoid|zip|postcode)$/,
    ),
    name: term(labels),
    node: term('node nodeid networknode'),
  };
}

const FACILITY_TERMS = {
  unitCost: term(
    'unitcost costperunit variablecost handlingcost',
    /\b(unit|variable|handling) costs?\b|\bcosts? per unit\b/,
  ),
  openingCost: term(
    'openingcost fixedcost setupcost opencost buildcost facilitycost sitecost fixkosten cost rent',
    /^(?!.*\b(shipping|transport\w*|delivery|freight)\b).*\b(costs?|rent|fixed|opening|setup)\b/,
  ),
  moduleSize: term('modulesize softcapacity'),
  minLoad: term('minload minimumload mincapacity minimumcapacity'),
  capacity: term('capacity cap kapazitat', /\bcapacity\b/),
};

const LOADS = 'load weight demand throughput volume capacity cap supply units quantity qty output';
const bounded = (bounds: string): string =>
  `${suffixed(bounds, split(LOADS))} ${suffixed(LOADS, split(bounds))}`;
const boundedLoosely = (bounds: string): RegExp =>
  new RegExp(`^(?=.*\\b(${bounds})\\b).*\\b(${split(LOADS).join('|')})\\b`);

/** Among clients, "max weight" is as likely their demand. */
const LIMIT_TERMS = {
  minLoad: term(bounded('min minimum lower'), boundedLoosely('min|minimum|minimal|lower')),
  capacity: term(
    `capacity capacities cap kapazitat ${bounded('max maximum upper limit')} supply throughput`,
    new RegExp(`\\bcapacity\\b|${boundedLoosely('max|maximum|maximal|upper|limit').source}`),
  ),
};

const [STARTS, ENDS] = ['from source start origin src', 'to target end destination dest dst'];
const NODE_SUFFIXES = ['', 'node', 'nodeid', 'id', 'vertex'];
const axis = (ends: string, names: string, digit: number): Term =>
  term(`${suffixed(ends, split(names))} ${suffixed(names, [...split(ends), String(digit)])}`);

const EDGE_TERMS = {
  from: term(`${suffixed(STARTS, NODE_SUFFIXES)} u node1 nodea anode tail`),
  to: term(`${suffixed(ENDS, NODE_SUFFIXES)} v node2 nodeb bnode head`),
  reverseLength: term('reversecost reverselength', /\b(reverse|backward)\b/),
  length: term(
    'cost length distance dist weight km miles metres meters traveltime time duration minutes seconds',
    /\b(length|len|distance|dist|km|miles|met(re|er)s|cost|time|duration|minutes|seconds)\b/,
  ),
  oneway: term('oneway isoneway directed', /\b(one ?way|dir|direction)\b/),
  fromLat: axis(STARTS, 'lat latitude', 1),
  fromLon: axis(STARTS, 'lon lng longitude', 1),
  toLat: axis(ENDS, 'lat latitude', 2),
  toLon: axis(ENDS, 'lon lng longitude', 2),
};

export const TERMS: Record<Subject, Partial<Record<Meaning, Term>>> = {
  clients: {
    ...placeTerms(CLIENTS),
    penalty: term('penalty penaltycost', /\bpenalty\b/),
    connections: term('connections redundancy'),
    demand: term(
      'demand weight population pop quantity qty volume units orders bedarf nachfrage demanda demande',
      /\b(demand|weight|population|pop|quantity|qty|volume)\b/,
    ),
    ...FACILITY_TERMS,
  },
  facilities: {
    ...placeTerms(FACILITIES),
    ...FACILITY_TERMS,
    ...LIMIT_TERMS,
    status: term('status'),
  },
  edges: EDGE_TERMS,
  links: {
    client: end(CLIENTS, ' demandid'),
    facility: end(FACILITIES),
    from: end('from origin source start input'),
    to: end('to destination dest target end'),
    distance: term(
      'distance dist km kilometres kilometers miles metres meters length entfernung cost traveltime time duration minutes',
      /\b(distance|dist|km|kilomet(re|er)s|miles|met(re|er)s|length|cost|time|duration|minutes)\b/,
    ),
  },
};

/** How well a header fits each meaning that it can have: lower is better. */
export function ranksOf(header: string, subject: Subject): Map<Meaning, number> {
  const [whole, bare] = [wordsOf(header), bareWordsOf(header)];
  const terms = Object.entries(TERMS[subject]) as [Meaning, Term][];
  const ranks = new Map<Meaning, number>();
  // "Cost (per unit)" is a unit cost, so the brackets are dropped only if the whole means nothing.
  for (const words of [whole, bare, bare.replace(/s$/, ''), bare.replace(/^pop \d+$/, 'pop')]) {
    const name = words.replaceAll(' ', '');
    for (const [meaning, { names }] of terms) {
      if (names.includes(name)) ranks.set(meaning, names.indexOf(name));
    }
    if (ranks.size > 0) return ranks;
  }
  const meaning = terms.find(([, { loose }]) => loose?.test(bare))?.[0];
  if (meaning) return ranks.set(meaning, LOOSE);
  for (const [each, rank] of foreignRanks(bare, subject)) ranks.set(each, FOREIGN + rank);
  const within = ranks.size === 0 && looseForeignMeaning(bare, subject);
  return within ? ranks.set(within, LOOSE + 1) : ranks;
}
