/** The bundled list has one name for each town, in English or the local language. These are the other. */
const LIST = `AT Vienna: Wien; BE Brussels: Bruxelles, Brussel; BE Antwerpen: Antwerp, Anvers;
  BE Gent: Ghent, Gand; BE Brugge: Bruges; BG Sofia: София; CH Genève: Geneva, Genf; CH Bern: Berne;
  CH Luzern: Lucerne; CZ Prague: Praha, Prag; CZ Pilsen: Plzeň; DE Munich: München; DE Köln: Cologne;
  DE Nürnberg: Nuremberg; DE Hannover: Hanover; DE Braunschweig: Brunswick; DK Copenhagen: København;
  DK Århus: Aarhus; ES Sevilla: Seville; ES Zaragoza: Saragossa; ES Gasteiz / Vitoria: Vitoria-Gasteiz;
  FI Helsinki: Helsingfors; GR Athens: Athina, Αθήνα; IT Rome: Roma; IT Milan: Milano;
  IT Naples: Napoli; IT Turin: Torino; IT Genoa: Genova; IT Florence: Firenze; IT Venice: Venezia;
  IT Padova: Padua; MX Mexico City: Ciudad de México; NL The Hague: Den Haag, 's-Gravenhage;
  NL 's-Hertogenbosch: Den Bosch; PL Warsaw: Warszawa; PL Kraków: Cracow; PT Lisbon: Lisboa;
  PT Porto: Oporto; RO Bucharest: București; RS Belgrade: Beograd; RU Moscow: Moskva, Москва;
  SE Göteborg: Gothenburg; UA Kyiv: Kiev, Київ; IN Bengaluru: Bangalore; IN Mumbai: Bombay;
  IN Kolkata: Calcutta; IN Chennai: Madras; US New York City: New York, NYC;
  US Washington, D.C.: Washington; VN Ho Chi Minh City: Saigon`;

export const OTHER_NAMES = LIST.split(/;\s*/).map((entry) => {
  const [listed, others] = entry.slice(3).split(': ');
  return { country: entry.slice(0, 2), name: listed, others: others.split(', ') };
});
