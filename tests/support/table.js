/** Prints the head of a Markdown table, and returns a function that prints a row as it comes. */
export function startTable(widthByHeading, print = console.log) {
  const widths = Object.entries(widthByHeading).map(([name, width]) =>
    Math.max(name.length, width),
  );
  const row = (...cells) =>
    print(`| ${widths.map((width, at) => `${cells[at] ?? ''}`.padEnd(width)).join(' | ')} |`);
  row(...Object.keys(widthByHeading));
  row(...widths.map((width) => '-'.repeat(width)));
  return row;
}
