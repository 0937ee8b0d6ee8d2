import { readClients } from 'facility-location/io';
import { expect, test } from 'vitest';
import { encode } from './builders.js';
import { codes, fixture, lines, refusal, valuesOf } from './support.js';

const RUSSIAN = ['Москва Тула Омск', 'МОСКВА ТУЛА ОМСК', 'склад магазин база', 'Київ Львів Одеса'];
const NAMES = {
  'windows-1251': RUSSIAN,
  'koi8-r': RUSSIAN.slice(0, 1),
  ibm866: RUSSIAN.slice(0, 1),
  gbk: ['北京 上海 广州', '深圳 成都 武汉', '朝阳区 海淀区', '仓库A 仓库B 门店1', '甲 乙 丙 丁'],
  big5: ['臺北市 高雄市 臺中市'],
  shift_jis: ['東京 大阪 名古屋', 'さいたま市 札幌', 'ソニー 表参道', 'ﾄｳｷｮｳ ｵｵｻｶ'],
  'euc-kr': ['서울 부산 대구', '강남구 종로구', '창고A 창고B 매장1'],
  'windows-1253': ['Αθήνα Πάτρα Λάρισα'],
  'windows-1255': ['ירושלים חיפה אשדוד'],
  'windows-1256': ['القاهرة الرياض دبي'],
  'windows-1254': ['İstanbul Muğla Eskişehir'],
  'windows-1250': ['Łódź Gdańsk Wrocław Białystok'],
  'windows-1252': [
    'Köln Düsseldorf Gießen',
    'Besançon Nîmes Évry Œuilly',
    'São João Conceição Açúcar',
    'Århus Ålesund Tromsø Å Ö',
    'Þórshöfn Ísafjörður Höfn',
    'Jyväskylä Hämeenlinna Äänekoski',
    'Nº1 2ª 5m³ £5 €7 ±3 §4 O’Neil “Q” ½',
    'Acme® Bolt™ ¿Qué',
    'é',
  ],
};

test.each(
  Object.entries(NAMES).flatMap(([encoding, lists]) => lists.map((list) => [encoding, list])),
)('%s is told from no more than %s', async (encoding, list) => {
  const names = list.split(' ');
  const result = await readClients(
    encode(lines('name,x,y', ...names.map((name) => `${name},1,2`)), encoding),
  );
  expect([valuesOf(result, 'id'), result.warnings[0].details.encoding]).toEqual([names, encoding]);
});

test.each([
  ['euc-kr', '짜큠뮤 꽃뱌'],
  ['gbk', '上海市 浦东新区 张江镇'],
])('%s is told from the spaced name %s', async (encoding, name) => {
  expect((await readClients(encode(`name,x,y\n${name},1,2`, encoding))).data[0].id).toBe(name);
});

test('Cyrillic names are read, with a word on the guess', async () => {
  const result = await readClients(fixture('windows-1251.csv'));
  expect(valuesOf(result, 'id')).toEqual(['Казань', 'Самара', 'Пермь', 'Воронеж']);
  expect(codes(result)).toEqual(['ENCODING']);
});

test.each([
  ['gbk', '名称,纬度,经度,需求量'],
  ['shift_jis', '名前,緯度,経度,人口'],
  ['euc-kr', '이름,위도,경도,수요'],
  ['windows-1251', 'Название,Широта,Долгота,Спрос'],
  ['windows-1254', 'İlçe,Enlem,Boylam,Ağırlık'],
])('headers in %s are known', async (encoding, headers) => {
  const { data } = await readClients(encode(lines(headers, 'a,47,8,5'), encoding));
  expect(data).toEqual([{ id: 'a', lat: 47, lon: 8, demand: 5 }]);
});

test('Cyrillic UTF-8 with a stray byte is not taken for a code page', async () => {
  const bytes = Buffer.concat([
    Buffer.from('name,x,y\nКазань,1,2\nСамара,1,2\n'),
    Buffer.from('\xe9,3,4', 'latin1'),
  ]);
  expect((await refusal(readClients(bytes))).details.reason).toBe('mixedEncoding');
});

test('a binary file is not blamed on its encoding', async () => {
  const { message } = await refusal(
    readClients(Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1')),
  );
  expect([/not text/.test(message), /option/.test(message)]).toEqual([true, false]);
});
