import type { JSX } from 'preact';

export function NumberHeaders({ titles }: { titles: string[] }): JSX.Element {
  return (
    <>
      {titles.map((title) => (
        <th key={title} scope="col" class="number">
          {title}
        </th>
      ))}
    </>
  );
}
