declare module "shpjs" {
  /** One GeoJSON geometry for each record, in WGS 84 where `prj` is given. */
  export function parseShp(shp: Uint8Array, prj?: string): unknown[];
  export function parseDbf(dbf: Uint8Array, encoding?: string): Record<string, unknown>[];
}
