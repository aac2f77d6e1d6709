// The endings by which a word is known for a data file's name. The content, not the ending, decides how it is read.

export const TABLE_EXTENSIONS = [
  'csv',
  'tsv',
  'tab',
  'txt',
  'dat',
  'json',
  'jsonl',
  'ndjson',
  'xlsx',
  'xlsm',
  'xls',
];
export const MAP_EXTENSIONS = ['geojson', 'graphml', 'osm'];
export const DATA_EXTENSIONS = [...TABLE_EXTENSIONS, ...MAP_EXTENSIONS];

export function hasDataExtension(name: string): boolean {
  const dot = name.lastIndexOf('.');
  return dot > 0 && DATA_EXTENSIONS.includes(name.slice(dot + 1).toLowerCase());
}
