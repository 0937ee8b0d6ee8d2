import { X } from 'lucide-preact';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { clientLabel, siteLabel } from '../model/places.ts';
import { model } from '../state/scenario.ts';
import { shownSites } from '../state/shown.ts';
import { select, selection, type PlaceRef } from '../state/view.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { ClientFields } from './ClientFields.tsx';
import { PlacedSiteFields, SiteFields } from './SiteFields.tsx';

function Card({ kind, index }: PlaceRef): JSX.Element {
  const card = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const [opener, element] = [document.activeElement, card.current];
    element?.focus({ preventScroll: true });
    return () => {
      const hadFocus = element?.contains(document.activeElement);
      if (hadFocus && opener instanceof HTMLElement) opener.focus({ preventScroll: true });
    };
  }, []);

  const [sites, { clients }] = [shownSites.value, model.value];
  const Fields =
    kind === 'client'
      ? ClientFields
      : index < model.value.sites.length
        ? SiteFields
        : PlacedSiteFields;
  return (
    <div ref={card} class="inspector" role="dialog" aria-labelledby="inspector-title" tabIndex={-1}>
      <div class="dialog-head">
        <h2 id="inspector-title">
          {kind === 'site' ? siteLabel(sites, index) : clientLabel(clients, index)}
        </h2>
        <IconButton icon={X} label="Close" onClick={() => select(null)} />
      </div>
      <Fields index={index} />
    </div>
  );
}

/** The card of the selected site or client. */
export function Inspector(): JSX.Element | null {
  const place = selection.value;
  return place && <Card key={`${place.kind} ${place.index}`} {...place} />;
}
