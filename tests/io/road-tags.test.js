// What each tag means for each profile, on an extract of one street.
import { readNetwork } from 'facility-location/io';
import { describe, expect, test } from 'vitest';
import { STEP_KM, street, tagsOf, toXml } from './osm-files.js';
import { codes } from './support.js';

const PROFILES = ['drive', 'cycle', 'walk'];

/** The length from node 1 to node 2, and back. Undefined where there is no edge. */
async function lengths(extract, options) {
  const { data } = await readNetwork(toXml(extract), options).catch((error) => {
    if (error.details?.reason !== 'noRoads') throw error;
    return { data: { edges: [] } };
  });
  const from = (node) => data.edges.find((edge) => edge.from === node && edge.to === 3 - node);
  return [from(1)?.length, from(data.directed ? 2 : 1)?.length];
}

/** For driving, cycling and walking: = is both ways, > along, < against, and x closed. */
async function passages(extract) {
  const all = await Promise.all(PROFILES.map((profile) => lengths(extract, { profile })));
  return all.map(([along, back]) => (along ? (back ? '=' : '>') : back ? '<' : 'x')).join('');
}

const speeds = async (tags, profile) =>
  (await lengths(street(tags), { profile })).map((minutes) => (60 * STEP_KM) / minutes);
const about = (...values) => values.map((value) => expect.closeTo(value, 6));

test.each([
  ['highway=motorway', '>xx'],
  ['highway=motorway_link', '=xx'],
  ...['trunk', 'primary_link', 'secondary', 'tertiary', 'unclassified', 'residential']
    .concat('living_street', 'service', 'track', 'road')
    .map((each) => [`highway=${each}`, '===']),
  ['highway=path', 'x=='],
  ['highway=cycleway', 'x=x'],
  ...['footway', 'pedestrian', 'steps'].map((each) => [`highway=${each}`, 'xx=']),
  ...['bridleway', 'busway', 'construction', 'proposed', 'raceway', 'constructor'].map((each) => [
    `highway=${each}`,
    'xxx',
  ]),
  ['railway=rail', 'xxx'],
  ['highway=trunk, motorroad=yes', '=xx'],
  ['highway=motorway, oneway=no', '=xx'],
  ['highway=motorway, oneway=-1', '<xx'],
  ['highway=motorway, bicycle=yes', '>>x'],
  ['highway=motorway, access=yes, vehicle=yes', '>xx'],
  ['highway=footway, access=yes', 'xx='],
  ['highway=footway, bicycle=designated', 'x=='],
  ['highway=cycleway, foot=yes', 'x=='],
  ['highway=pedestrian, motor_vehicle=destination', '=x='],
  ['highway=steps, motorcar=yes', 'xx='],
  ['route=ferry', '==='],
  ['route=ferry, foot=yes', 'x=='],
  ['route=ferry, foot=yes, motor_vehicle=yes, bicycle=no', '=x='],
  ['route=ferry, motorcar=no', 'x=='],
  ['route=ferry, access=private', 'xxx'],
])('%s: %s', async (tags, expected) => expect(await passages(street(tags))).toBe(expected));

test.each([
  ['access=no', 'xxx'],
  ['access=private', 'xxx'],
  ['access=destination', '==='],
  ['access=no, foot=yes', 'xx='],
  ['access=no, vehicle=permissive', '==x'],
  ['vehicle=no', 'xx='],
  ['vehicle=no, bicycle=yes', 'x=='],
  ['motor_vehicle=agricultural;forestry', 'x=='],
  ['motor_vehicle=agricultural; destination', '==='],
  ['motor_vehicle=no, motorcar=yes', '==='],
  ['access=yes, motor_vehicle=yes, motorcar=no', 'x=='],
  ['access=no, motorcar=unknown', 'xxx'],
  ['hgv=no, motorcycle=no', '==='],
  ['bicycle=use_sidepath, foot=no', '=xx'],
  ['motor_vehicle:backward=no', '>=='],
  ['vehicle:forward=no', '<<='],
  ...['yes', 'true', '1'].map((value) => [`oneway=${value}`, '>>=']),
  ['oneway=-1', '<<='],
  ['oneway=no', '==='],
  ['oneway=alternating', '==='],
  ['oneway=reversible', 'xx='],
  ['junction=roundabout', '>>='],
  ['junction=roundabout, oneway=no', '==='],
  ['oneway=yes, oneway:bicycle=no', '>=='],
  ['oneway:bicycle=-1', '=<='],
  ['oneway=yes, cycleway=opposite_lane', '>=='],
  ['oneway=yes, cycleway:left=lane, cycleway:left:oneway=-1', '>=='],
  ['oneway=yes, cycleway:right=lane, cycleway:right:oneway=yes', '>>='],
  ['oneway=yes, bicycle:backward=yes', '>=='],
  ['oneway:foot=yes', '==>'],
])('a street with %s: %s', async (tags, expected) =>
  expect(await passages(street(`highway=residential, ${tags}`))).toBe(expected),
);

test.each([
  ['barrier=bollard', 'x=='],
  ['barrier=bollard, access=yes', 'x=='],
  ['barrier=bollard, motor_vehicle=yes', '==='],
  ['barrier=stile', 'xx='],
  ['barrier=gate', '==='],
  ['barrier=toll_booth', '==='],
  ['barrier=gate, access=private, foot=yes', 'xx='],
  ['highway=crossing, bicycle=no', '==='],
])('a node with %s: %s', async (tags, expected) => {
  const extract = street('highway=residential');
  extract.nodes[1].tags = tagsOf(tags);
  expect(await passages(extract)).toBe(expected);
});

describe('speed', () => {
  test.each([
    ['name=Unsigned', 70],
    ['maxspeed=50', 50],
    ['maxspeed=50 km/h', 50],
    ['maxspeed=30 mph', 48.28032],
    ['maxspeed=30mph', 48.28032],
    ['maxspeed=10 knots', 18.52],
    ['maxspeed=80;60', 60],
    ['maxspeed=none', 130],
    ['maxspeed=walk', 5],
    ['maxspeed=signals', 70],
    ['maxspeed=RO:urban', 50],
    ['maxspeed=RU:urban', 60],
    ['maxspeed=DE:rural', 100],
    ['maxspeed=BE-VLG:rural', 70],
    ['maxspeed=DE:zone30', 30],
    ['maxspeed=DE:zone:20', 20],
    ['maxspeed=GB:zone20', 32.18688],
    ['maxspeed=UK:nsl_single', 96.56064],
    ['zone:maxspeed=FR:30', 30],
    ['source:maxspeed=sign, maxspeed:type=AT:urban', 50],
    ['maxspeed=40, source:maxspeed=DE:urban', 40],
  ])('with %s a car does %d km/h', async (tags, speed) => {
    expect(await speeds(`highway=primary, ${tags}`)).toEqual(about(speed, speed));
    expect(codes(await readNetwork(toXml(street(`highway=primary, ${tags}`))))).toEqual([]);
  });

  test.each([
    ['highway=primary, maxspeed=80, maxspeed:backward=40', 'drive', [80, 40]],
    ['highway=track, maxspeed=100', 'drive', [15, 15]],
    ['highway=primary, maxspeed=100', 'cycle', [15, 15]],
    ['highway=living_street, maxspeed=10', 'cycle', [10, 10]],
    ['highway=footway, bicycle=dismount', 'cycle', [5, 5]],
    ['highway=primary, maxspeed=100', 'walk', [5, 5]],
    ['route=ferry', 'walk', [20, 20]],
  ])('%s, to %s: %j', async (tags, profile, expected) =>
    expect(await speeds(tags, profile)).toEqual(about(...expected)),
  );

  test.each(['fast', '0', '-30', '1e3'])(
    'maxspeed=%s is passed over with a warning',
    async (value) => {
      const tags = `highway=primary, maxspeed=${value}`;
      expect(await speeds(tags)).toEqual(about(70, 70));
      expect(codes(await readNetwork(toXml(street(tags))))).toEqual(['UNREAD_TAGS']);
    },
  );

  test('plays no part in kilometres', async () => {
    const extract = street('highway=primary, maxspeed:forward=80, maxspeed:backward=fast');
    const { data, warnings } = await readNetwork(toXml(extract), { measure: 'km' });
    expect([data.directed, warnings]).toEqual([false, []]);
    expect(data.edges).toEqual([{ from: 1, to: 2, length: expect.closeTo(STEP_KM, 9) }]);
  });
});

describe("a ferry's duration", () => {
  test.each([
    ['45', 45],
    ['00:45', 45],
    ['1:30', 90],
    ['01:30:30', 90.5],
    ['PT1H15M', 75],
    ['P1DT2H', 1560],
  ])('of %s is %d minutes, shared out by distance', async (duration, minutes) => {
    const extract = street(`route=ferry, duration=${duration}`, 3);
    extract.nodes[2].lon = 0.027;
    for (const profile of PROFILES) {
      const { edges } = (await readNetwork(toXml(extract), { profile })).data;
      expect(edges.map(({ length }) => length)).toEqual(about(minutes / 3, (2 * minutes) / 3));
    }
  });

  test('is not charged to the stretch that is left of a cut crossing', async () => {
    const extract = street('route=ferry, duration=10:00', 3);
    extract.nodes.pop();
    expect(await lengths(extract)).toEqual(about(3 * STEP_KM, 3 * STEP_KM));
  });

  test.each(['soon', '0', 'P1M'])('of %s is passed over with a warning', async (duration) => {
    const read = await readNetwork(toXml(street(`route=ferry, duration=${duration}`)));
    expect([codes(read), read.data.edges[0].length]).toEqual([
      ['UNREAD_TAGS'],
      ...about(3 * STEP_KM),
    ]);
  });
});
