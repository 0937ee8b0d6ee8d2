import type { RefObject } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { BaseMap } from './base-map.ts';
import type { Box, Projection } from './projection.ts';
import { theme } from './theme.ts';

/** A map in the element given the returned ref. It fits `box` each time that changes. */
export function useMap(
  kind: Projection['kind'],
  box: Box,
): [RefObject<HTMLDivElement | null>, BaseMap | undefined] {
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<BaseMap>();
  const colours = theme.value;

  useEffect(() => {
    if (!container.current) return;
    const created = new BaseMap(container.current, kind);
    setMap(created);
    return () => created.remove();
    // Leaflet cannot change its coordinate system, so callers key their component by `kind`.
  }, []);
  useEffect(() => map?.fit(box), [map, box]);
  useEffect(() => map?.setTheme(colours), [map, colours]);
  return [container, map];
}
