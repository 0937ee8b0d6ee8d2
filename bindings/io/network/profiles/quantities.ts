// The values of `maxspeed` and `duration`, as the OpenStreetMap wiki spells them.
import { WALKING_KMH } from './rules.ts';

const MILE_KM = 1.609344;
const NAUTICAL_MILE_KM = 1.852;

/** In km/h. A zone's usual limit holds unless its country has an entry. */
const NAMED_LIMITS = new Map(
  Object.entries({
    none: 130,
    walk: WALKING_KMH,
    living_street: 10,
    bicycle_road: 30,
    urban: 50,
    'be-bru:urban': 30,
    'by:urban': 60,
    'ru:urban': 60,
    rural: 90,
    'at:rural': 100,
    'be-bru:rural': 70,
    'be-vlg:rural': 70,
    'ch:rural': 80,
    'de:rural': 100,
    'dk:rural': 80,
    'fr:rural': 80,
    'nl:rural': 80,
    'no:rural': 80,
    trunk: 110,
    'at:trunk': 100,
    'ch:trunk': 100,
    'nl:trunk': 100,
    'ro:trunk': 100,
    motorway: 130,
    'be:motorway': 120,
    'by:motorway': 110,
    'ch:motorway': 120,
    'no:motorway': 110,
    'pl:motorway': 140,
    'ru:motorway': 110,
    'gb:motorway': 70 * MILE_KM,
    'gb:rural': 60 * MILE_KM,
    'gb:urban': 30 * MILE_KM,
    nsl_dual: 70 * MILE_KM,
    nsl_single: 60 * MILE_KM,
    nsl_restricted: 30 * MILE_KM,
  }),
);

function oneLimit(text: string): number {
  const [, number, unit] = /^(\d{1,3}(?:\.\d+)?) ?(mph|knots|km\/h|kmh|kph)?$/.exec(text) ?? [];
  if (number)
    return Number(number) * (unit === 'mph' ? MILE_KM : unit === 'knots' ? NAUTICAL_MILE_KM : 1);
  const [, country, zone = text] =
    /^([a-z]{2}(?:-\w{1,3})?):(.+)$/.exec(text.replace(/^uk:/, 'gb:')) ?? [];
  const posted = /^(?:zone:?)?(\d{1,3})$/.exec(zone);
  if (posted) return Number(posted[1]) * (country === 'gb' ? MILE_KM : 1);
  return NAMED_LIMITS.get(`${country}:${zone}`) ?? NAMED_LIMITS.get(zone) ?? NaN;
}

/** In km/h, or NaN. Of several limits, as for lanes or for merged ways, the lowest. */
export function speedLimit(value: string): number {
  const limits = value
    .toLowerCase()
    .split(/[;|]/, 20)
    .map((each) => oneLimit(each.trim()));
  const lowest = Math.min(...limits);
  return lowest >= 1 ? lowest : NaN;
}

/** From mm, hh:mm, hh:mm:ss or ISO 8601's PT1H30M. NaN for anything else. */
export function durationMinutes(value: string): number {
  const clock = /^()(?:(\d{1,3}):)?(\d{1,4}(?:\.\d+)?)(?::(\d\d))?$/.exec(value);
  const iso = /^P(?:(\d{1,2})D)?(?:T(?:(\d{1,3})H)?(?:(\d{1,4})M)?(?:(\d{1,6})S)?)?$/.exec(value);
  const [, days, hours, minutes, seconds] = [...(clock ?? iso ?? [])].map((part) =>
    Number(part ?? 0),
  );
  return 1440 * days + 60 * hours + minutes + seconds / 60 || NaN;
}
