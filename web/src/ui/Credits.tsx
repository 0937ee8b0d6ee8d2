import type { JSX } from 'preact';
import type { Source } from '../model/scenario.ts';
import { CREDITS } from '../model/sources.ts';

export function Credits({ sources }: { sources: Source[] }): JSX.Element {
  return (
    <>
      {sources.map((source) => {
        const { what, name, url, licence, licenceUrl } = CREDITS[source];
        return (
          <span key={source}>
            {' '}
            {what}:&nbsp;<a href={url}>{name}</a>, <a href={licenceUrl}>{licence}</a>.
          </span>
        );
      })}
    </>
  );
}
