// Whether a named coordinate system has longitude and latitude, or a plane's x and y.
import { warningWith } from '../../errors.ts';
import { show } from '../../wording.ts';
import type { Reading } from '../input/grid.ts';

/**
 * The geographic systems in degrees from Greenwich, from the EPSG dataset 10.076 (IOGP). A range may
 * span codes of no two-dimensional system. The last has Esri's own codes.
 */
const DEGREE_CODES = `3819-3824 3888-3889 3906 4001-4025 4027-4034 4036 4040-4047 4052-4055
  4074-4081 4120-4124 4127-4139 4141-4171 4173-4184 4188-4216 4218-4225 4227
  4229-4233 4236-4259 4261-4286 4288-4289 4292-4293 4295 4297-4326 4347
  4463-4466 4469-4470 4472 4475-4483 4490 4555-4558 4600-4633 4635-4646
  4657-4765 4823-4824 4883-4900 4907-5013 5132 5228 5233 5245-5246 5251-5252
  5263-5264 5323-5324 5340-5342 5353-5354 5359-5360 5364-5365 5370-5381
  5392-5393 5451 5464 5467 5488-5489 5524-5527 5545-5546 5560-5561 5592-5593
  5681 5830 5885-5886 6134-6135 6207 6310-6311 6318-6325 6364-6365 6667-6668
  6705-6706 6782-6783 6881-6883 6892 6894 6979-6983 6986-6990 7034-7042
  7072-7073 7084-7088 7133-7139 7372-7373 7657-7686 7797-7798 7816 7843-7844
  7880-7881 7885-7886 7900-7931 8085-8086 8231-8255 8351 8399-8431 8449
  8542-8545 8684-8685 8694-8699 8817-8818 8860-8902 8906-8907 8916-8949
  8972-9019 9053-9075 9139-9140 9147-9148 9152-9153 9183-9184 9248 9251 9253
  9267 9293-9294 9299 9308-9309 9332-9333 9364 9372 9379-9384 9403 9453
  9469-9470 9474-9475 9546-9547 9695-9696 9701-9702 9739 9754-9758 9763
  9776-9784 9866 9871 9893 9939 9964 9969 9974 9989-9990 104000-104899`;

export type Axes = ['lon', 'lat'] | ['x', 'y'];

/** `name` is such as "EPSG:4674", "urn:ogc:def:crs:EPSG::4674" or "OGC:CRS84". */
export function isInDegrees(name: string): boolean {
  if (/(CRS:?(84h?|83|27)|^WGS ?(19)?84)$/i.test(name)) return true;
  const code = Number(/(?<!\d)\d{4,6}$/.exec(name)?.[0]);
  return DEGREE_CODES.split(/\s+/).some((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return code >= first && code <= last;
  });
}

/** Degrees unless `crs` names another system, which is warned of until the caller has chosen. */
export function axesIn(crs: string | undefined, { warnings, options }: Reading): Axes {
  if (crs === undefined || isInDegrees(crs)) return ['lon', 'lat'];
  if (!options.columns?.x && !options.columns?.lon) {
    const message = `The file is in the coordinate system ${show(crs)}, so its points were read as x and y on a plane.`;
    warnings.push(warningWith('PROJECTED', message, { reason: 'projectedCoordinates', crs }));
  }
  return ['x', 'y'];
}
