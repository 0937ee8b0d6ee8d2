// A name is placed unasked only where it can mean one town.
import { describe, expect, test } from 'vitest';
import { columnsOf } from '../../web/plugins/cities.ts';
import { Gazetteer } from '../../web/src/reading/gazetteer.ts';
import { OTHER_NAMES } from '../../web/src/reading/other-names.ts';
import { placeByName } from '../../web/src/reading/town-names.ts';

const gazetteer = new Gazetteer(columnsOf('all'));

function lookUp(text, ...beside) {
  const { candidates, doubt } = gazetteer.lookUp(text, beside);
  return [doubt, candidates.length > 0 ? gazetteer.nameOf(candidates[0]) : undefined];
}

describe('a name', () => {
  test.each([
    [['DUSSELDORF'], 'Düsseldorf, Nordrhein-Westfalen, Germany'],
    [['Duesseldorf'], 'Düsseldorf, Nordrhein-Westfalen, Germany'],
    [['München'], 'Munich, Bayern, Germany'],
    [['Ｅｒｆｕｒｔ'], 'Erfurt, Thüringen, Germany'],
    [['Lodz'], 'Łódź, Poland'],
    [['Halle (Saale)'], 'Halle (Saale), Sachsen-Anhalt, Germany'],
    [['Portland, ME'], 'Portland, Maine, United States'],
    [['Portland OR'], 'Portland, Oregon, United States'],
    [['Saint Louis', 'Missouri'], 'St. Louis, Missouri, United States'],
    [['London', 'Ontario', 'CA'], 'London, Ontario, Canada'],
    [['Perth (Scotland)'], 'Perth, Scotland, United Kingdom'],
    [['Roma', 'Italia'], 'Rome, Italy'],
    [['Lyon', 'Rhône', 'Frankreich'], 'Lyon, France'],
  ])('%j is %s', (given, town) => expect(lookUp(...given)).toEqual([undefined, town]));

  test.each([
    [['Paris'], 'ambiguous', 'Paris, France'],
    [['Roma'], 'ambiguous', 'Rome, Italy'],
    [['Newcastle', 'UK'], 'ambiguous', 'Newcastle upon Tyne, England, United Kingdom'],
    [['Frankfurt'], 'similar', 'Frankfurt am Main, Hessen, Germany'],
    [['Leipzig', 'France'], 'elsewhere', 'Leipzig, Sachsen, Germany'],
    [['Leipzig', 'Narnia'], 'unchecked', 'Leipzig, Sachsen, Germany'],
    [['Leipzick'], 'unknown', undefined],
    [[''], 'unknown', undefined],
    [['東京都庁'], 'unknown', undefined],
  ])('%j is in doubt: %s', (given, doubt, first) =>
    expect(lookUp(...given)).toEqual([doubt, first]),
  );

  test('that is misspelled has suggestions', () =>
    expect(gazetteer.nameOf(gazetteer.suggest('Leipzick')[0])).toMatch(/^Leipzig/));
});

test('each other name is of a town in the list', () => {
  const listed = new Set(
    gazetteer.towns.name.map((name, row) => `${gazetteer.towns.country[row]} ${name}`),
  );
  expect(OTHER_NAMES.filter(({ country, name }) => !listed.has(`${country} ${name}`))).toEqual([]);
});

test('a lone match abroad waits, and rows follow the choice for their name', () => {
  const rows = ['Leipzig', 'Erfurt', 'Kassel', 'Toulouse', 'Toulouse'].map((town) => ({ town }));
  const place = (...settled) => placeByName(rows, gazetteer, { settled: new Map(settled) });
  const { matches, places } = place();
  expect(matches[3]).toMatchObject({ doubt: 'abroad', town: undefined, places: 2 });
  expect(places).toHaveLength(3);
  expect(
    place(['Toulouse', matches[3].candidates[0]], ['Erfurt', null]).places.map(({ name }) => name),
  ).toEqual(['Leipzig', 'Kassel', 'Toulouse', 'Toulouse']);
});
