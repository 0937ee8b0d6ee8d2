// Headers in other languages, and English ones too vague to outrank the usual words. Each list is
// in order of likelihood. Case, accents and spaces do not matter, so "_" only joins the words of one entry.
import type { Meaning, Subject } from './vocabulary.ts';
import { wordsOf } from './words.ts';

const CLIENTS = `kunde kunden cliente clientes clienti klant klanten klient klienci odbiorca zákazník
  kund asiakas ügyfél müşteri müşteriler клиент клиенты потребитель клієнт πελάτης pelanggan
  khách_hàng ลูกค้า عميل العميل 客户 客戶 顾客 需求点 顧客 需要地 고객 수요지`;
const FACILITIES = `standort standorte lager werk filiale entrepôt entrepôts usine almacén almacenes
  bodega depósito depósitos armazém planta fábrica instalación instalação sucursal filial magazzino
  impianto stabilimento magazijn vestiging magazyn sklad varasto raktár depo depolar tesis склад
  склады завод αποθήκη gudang kho คลังสินค้า مستودع 仓库 倉庫 设施 設施 配送中心 候选点 施設 拠点 候補地 창고 시설 후보지`;
const CODES = `kennung identifiant código clave codice kod kód kode tunnus azonosító kimlik код
  идентификатор κωδικός mã รหัส رمز 编号 編號 编码 代码 コード 番号 코드 번호 아이디`;
const NAMES = `bezeichnung nome naam nazwa název navn namn nimi név nume denumire ad adı isim название
  наименование имя назва όνομα ονομασία nama tên ชื่อ اسم الاسم שם नाम 名称 名稱 名字 名前 地名 이름 명칭`;
/** Ids only if no value repeats: the same words head columns that group the rows. */
const AREAS = `zone taz tract block district ward county municipality village settlement suburb
  borough neighbourhood neighborhood parish area region province cell point station stop school
  hospital clinic shop branch market postal_code zipcode fips lsoa msoa uid uuid gid oid ref no nr num
  number index idx nummer numéro номер 序号 plz bezirk stadtteil ortsteil gemeinde kreis stadt commune
  ville quartier zona distrito municipio comuna barrio bairro ciudad cidade localidad comune città
  gemeente wijk plaats gmina powiat miasto obec kommun kommune kunta település ilçe mahalle şehir
  район город місто kecamatan kota 地区 区域 城市 市区町村 지역`;

const PLACES: Partial<Record<Meaning, string>> = {
  lat: `breite geografische_breite breedtegraad szerokość szerokość_geograficzna zeměpisná_šířka
    breddegrad breddgrad leveysaste szélesség enlem широта πλάτος γεωγραφικό_πλάτος lintang vĩ_độ
    ละติจูด خط_العرض קו_רוחב अक्षांश 纬度 緯度 위도`,
  lon: `länge geografische_länge lengtegraad długość długość_geograficzna zeměpisná_délka længdegrad
    lengdegrad längdgrad pituusaste hosszúság boylam долгота довгота μήκος γεωγραφικό_μήκος bujur
    kinh_độ ลองจิจูด خط_الطول קו_אורך देशांतर 经度 經度 経度 경도`,
  x: 'rechtswert ostwert x_koordinate coordenada_x coordonnée_x x坐标 横坐标 x座標 x좌표',
  y: 'hochwert nordwert y_koordinate coordenada_y coordonnée_y y坐标 纵坐标 y座標 y좌표',
  area: AREAS,
  name: NAMES,
};

const SITE_AMOUNTS: Partial<Record<Meaning, string>> = {
  unitCost: `stückkosten variable_kosten coût_unitaire coût_variable costo_unitario coste_unitario
    costo_variable coste_variable custo_unitário custo_variável costo_variabile variabele_kosten
    koszt_jednostkowy koszt_zmienny birim_maliyet değişken_maliyet переменные_затраты 单位成本 可变成本
    変動費 변동비`,
  openingCost: `fixe_kosten eröffnungskosten coût_fixe coûts_fixes coût_d'ouverture costo_fijo coste_fijo
    costos_fijos costo_de_apertura coste_de_apertura custo_fixo custo_de_abertura costo_fisso
    costi_fissi vaste_kosten koszt_stały fixní_náklady fast_kostnad sabit_maliyet açılış_maliyeti
    постоянные_затраты стоимость_открытия biaya_tetap 固定成本 建设成本 固定费用 固定費 고정비 고정비용 kosten coût
    costo coste custo koszt náklady kostnad költség maliyet стоимость затраты κόστος biaya chi_phí
    التكلفة 成本 费用 費用 コスト 비용 miete loyer alquiler aluguel affitto huur kira аренда 租金`,
  minLoad: `mindestmenge mindestauslastung charge_minimale capacité_minimale carga_mínima
    capacidad_mínima capacidade_mínima carico_minimo минимальная_загрузка 最小容量 최소용량`,
  capacity: `kapazitaet capacité capacidad capacidade capacità capaciteit pojemność kapacita kapacitet
    kapasiteetti kapacitás capacitate kapasite вместимость мощность ёмкость χωρητικότητα kapasitas
    sức_chứa السعة 容量 产能 最大容量 能力 용량`,
};

const DEMAND = `besoin domanda vraag popyt zapotrzebowanie poptávka efterfrågan kysyntä kereslet cerere
  talep спрос потребность попит ζήτηση permintaan nhu_cầu ความต้องการ الطلب ביקוש मांग 需求量 需求 需要量 需要
  수요량 수요 inhabitants residents einwohner einwohnerzahl bevölkerung habitants población habitantes
  população popolazione abitanti inwoners bevolking ludność obyvatel počet_obyvatel befolkning
  invånare väestö népesség lakosság populație nüfus население численность населення πληθυσμός penduduk
  jumlah_penduduk dân_số ประชากร السكان عدد_السكان אוכלוסייה जनसंख्या 人口 人口数 인구 인구수 menge gewicht
  quantité poids cantidad peso quantidade quantità hoeveelheid ilość miktar ağırlık количество объём
  вес 数量 重量 权重 수량`;

const LISTS: Record<Subject, Partial<Record<Meaning, string>>> = {
  clients: { ...PLACES, label: `${CODES} ${CLIENTS} ${NAMES}`, demand: DEMAND, ...SITE_AMOUNTS },
  facilities: { ...PLACES, label: `${CODES} ${FACILITIES} ${NAMES}`, ...SITE_AMOUNTS },
  edges: {},
  links: {
    client: `${CLIENTS} pupil student patient household`,
    facility: `${FACILITIES} school hospital clinic`,
    from: `von quelle herkunft origine départ de origen desde origem da partenza van herkomst od skąd
      odkud från fra honnan kaynak nereden başlangıç çıkış откуда отправление από asal dari من 起点 起點 出发地
      始发地 出発地 출발지`,
    to: `nach ziel arrivée vers destino hasta para destinazione arrivo naar bestemming do dokąd kam till
      til hova hedef nereye varış куда назначение προς tujuan ke إلى 终点 終點 終点 目的地 到着地 도착지 목적지`,
    distance: `distanz strecke distancia distanza afstand odległość vzdálenost avstånd avstand etäisyys
      távolság distanță mesafe uzaklık расстояние відстань απόσταση jarak khoảng_cách ระยะทาง المسافة
      מרחק दूरी 距离 距離 里程 거리 kosten coût costo coste custo koszt maliyet стоимость 成本 运费 fahrzeit
      zeit dauer durée temps tiempo duración tempo duração durata reistijd tijd czas süre время waktu
      时间 時間 所要時間 시간 소요시간`,
  },
};

const SHEET_NAMES: Record<Subject, string> = {
  clients: `${CLIENTS} bedarf nachfrage demanda demande`,
  facilities: FACILITIES,
  edges:
    'kanten straßen arêtes aristas carreteras arestas strade wegen drogi yollar дороги 道路 도로',
  links:
    'entfernungen distanzen distancias distanze afstanden odległości mesafeler расстояния 距离 距離 거리',
};

/** Of which a longer header, such as "Población total" or "年需求量", is likely to hold the same. */
const FOUND_WITHIN: Meaning[] = [
  'lat',
  'lon',
  'demand',
  'openingCost',
  'unitCost',
  'capacity',
  'distance',
];
const NAMED_BY_NOUNS: Meaning[] = ['label', 'area', 'client', 'facility', 'from', 'to'];
const UNSPACED = /[\p{sc=Han}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;
/** What is added to a noun for its id, as in "Kundennummer", "código del cliente" or "客户名称". */
const ID_AFFIXES = `id nr no nummer name nom nombre numéro code kodu 名 명 ${CODES} ${NAMES}`;
/** Letters with a stroke, or no dot, which have no plain form in Unicode. */
const PLAIN_LETTERS: Record<string, string> = { ı: 'i', ł: 'l', ø: 'o', đ: 'd', ß: 'ss', ς: 'σ' };

const folded = (text: string): string =>
  wordsOf(text).replace(/[ıłøđßς]/g, (letter) => PLAIN_LETTERS[letter]);
const keyOf = (text: string): string => folded(text).replaceAll(' ', '');

interface Vocabulary {
  /** The place of each key in the list. */
  ranks: Map<string, number>;
  /** Keys that are long enough, or in a script without spaces, to be looked for inside a word. */
  inner: string[];
}

const vocabularies = new Map<string, Vocabulary>();
function vocabularyOf(list: string): Vocabulary {
  let vocabulary = vocabularies.get(list);
  if (!vocabulary) {
    const keys = [...new Set(list.split(/\s+/).map(keyOf))];
    const inner = keys.filter((key) => UNSPACED.test(key) || key.length > 9);
    vocabulary = { ranks: new Map(keys.map((key, at) => [key, at])), inner };
    vocabularies.set(list, vocabulary);
  }
  return vocabulary;
}

const listsOf = (subject: Subject): [Meaning, string][] =>
  Object.entries(LISTS[subject]) as [Meaning, string][];

/** What is left of a header without its word for "id" or "name". */
function nounsIn(words: string): string[] {
  const key = words.replace(/ (de|del|do|da|du|di) /, '').replaceAll(' ', '');
  const nouns: string[] = [];
  for (const affix of vocabularyOf(ID_AFFIXES).ranks.keys()) {
    if (key.endsWith(affix)) nouns.push(key.slice(0, -affix.length));
    else if (key.startsWith(affix)) nouns.push(key.slice(affix.length));
  }
  // Two letters, as in "de" or "ad", are found in too many words.
  return nouns.filter((noun) => noun.length > 2 || UNSPACED.test(noun));
}

/** Each meaning that the header has, with its place in that meaning's list. */
export function foreignRanks(header: string, subject: Subject): [Meaning, number][] {
  const find = (keys: string[], lists: [Meaning, string][]): [Meaning, number][] =>
    lists.flatMap(([meaning, list]): [Meaning, number][] => {
      const [rank] = keys.flatMap((key) => vocabularyOf(list).ranks.get(key) ?? []);
      return rank === undefined ? [] : [[meaning, rank]];
    });
  const [words, lists] = [folded(header), listsOf(subject)];
  const exact = find([words.replaceAll(' ', '')], lists);
  if (exact.length > 0) return exact;
  return find(
    nounsIn(words),
    lists.filter(([meaning]) => NAMED_BY_NOUNS.includes(meaning)),
  );
}

function contains(words: string, list: string): boolean {
  const { ranks, inner } = vocabularyOf(list);
  const whole = words.replaceAll(' ', '');
  return (
    words.split(' ').some((word) => ranks.has(word)) || inner.some((key) => whole.includes(key))
  );
}

export function looseForeignMeaning(header: string, subject: Subject): Meaning | undefined {
  const words = folded(header);
  return listsOf(subject).find(
    ([meaning, list]) => FOUND_WITHIN.includes(meaning) && contains(words, list),
  )?.[0];
}

/** For the name of a sheet or a layer. */
export const hasForeignNoun = (name: string, subject: Subject): boolean =>
  contains(folded(name), SHEET_NAMES[subject]);
