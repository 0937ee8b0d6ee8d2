// Both solvers' times on a logarithmic axis, a row for each instance.
import { times } from '../support/lists.js';
import { duration, figure } from './measure.js';

const [WIDTH, LEFT, RIGHT, TOP, ROW] = [760, 200, 660, 72, 24];
const [OURS, THEIRS, INK, FAINT] = ['#1d5fd1', '#c2570c', '#1f2430', '#d9dde4'];

const escaped = (words) => words.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const text = (x, y, words, anchor = 'start', more = '') =>
  `<text x="${x}" y="${y}" text-anchor="${anchor}"${more}>${escaped(words)}</text>`;
const line = (x1, y1, x2, y2, colour) =>
  `<line x1="${x1}" y1="${y1}" x2="${x2}" y2="${y2}" stroke="${colour}"/>`;
const dot = (x, y) => `<circle cx="${x}" cy="${y}" r="5" fill="${OURS}"/>`;
const square = (x, y) =>
  `<rect x="${x - 5}" y="${y - 5}" width="10" height="10" fill="${THEIRS}"/>`;

export function speedUpChart(rows) {
  const least = Math.floor(Math.log10(Math.min(...rows.map(({ oursMs }) => oursMs))));
  const most = Math.ceil(Math.log10(Math.max(...rows.map(({ highsMs }) => highsMs))));
  const xOf = (ms) =>
    Math.round(LEFT + ((Math.log10(ms) - least) / (most - least)) * (RIGHT - LEFT));
  const bottom = TOP + ROW * rows.length;
  const title = 'Time to prove a plan within 0.01%';
  const bold = ' font-weight="600"';

  const axis = times(most - least + 1, (step) => 10 ** (least + step)).flatMap((ms) => [
    line(xOf(ms), TOP - 12, xOf(ms), bottom - 8, FAINT),
    text(xOf(ms), bottom + 10, duration(ms), 'middle'),
  ]);
  const marks = rows.flatMap(({ name, oursMs, highsMs, speedUp }, row) => {
    const y = TOP + ROW * row;
    return [
      text(LEFT - 14, y + 4, name, 'end'),
      line(xOf(oursMs), y, xOf(highsMs), y, '#8a93a3'),
      dot(xOf(oursMs), y),
      square(xOf(highsMs), y),
      text(WIDTH - 16, y + 4, `${figure(speedUp)}×`, 'end', bold),
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 26}" role="img"`,
    ` font-family="system-ui, sans-serif" font-size="13" fill="${INK}">`,
    `<title>${title}</title>`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    text(16, 24, title, 'start', `${bold} font-size="15"`),
    dot(LEFT + 5, 44),
    text(LEFT + 16, 48, 'facility-location'),
    square(LEFT + 145, 44),
    text(LEFT + 156, 48, 'highs'),
    text(WIDTH - 16, 48, 'Speed-up', 'end'),
    ...axis,
    ...marks,
    '</svg>\n',
  ].join('\n');
}
