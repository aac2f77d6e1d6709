// What a file's coordinates stand for.
import { fitsGlobe, fromWebMercator, type Path, type Surface } from './geometry';

export interface Projection {
  surface: Surface;
  /** To longitudes and latitudes on the globe. It leaves a plane as it is. */
  convert(path: Path): Path;
  /** Ends the sentence "Its lengths are…", for a file that gives none. */
  lengthsAre: string;
}

const WEB_MERCATOR = /\b(?:3857|900913|102100|3785)\b|pseudo.mercator/i;
/** EPSG numbers its systems of longitudes and latitudes from 4000 to 4999, but for a few later ones. */
const DEGREES = /crs:?8[34]|longlat|^geog|epsg\D*(?:4\d{3}|6318|6668|7844)\b/i;

/** `system` is the name of the coordinate reference system, where the file has one. */
export function projectionOf(paths: readonly Path[], system?: string): Projection {
  const asGiven = (path: Path) => path;
  if (system && WEB_MERCATOR.test(system))
    return {
      surface: 'globe',
      convert: fromWebMercator,
      lengthsAre: 'metres on the globe, from Web Mercator',
    };
  if (fitsGlobe(paths) && (!system || DEGREES.test(system)))
    return {
      surface: 'globe',
      convert: asGiven,
      lengthsAre: 'metres on the globe, from longitude and latitude',
    };
  const why = system
    ? `are in ${system
        .replace(/^urn:ogc:def:crs:/, '')
        .replace('::', ':')
        .slice(0, 40)}`
    : 'are no longitudes and latitudes';
  return {
    surface: 'plane',
    convert: asGiven,
    lengthsAre: `in the unit of the coordinates, which ${why} and were taken as projected onto a plane`,
  };
}
