import { Formatter } from './formatter';

const IN_FULL = new Formatter(15);

/** "1 trial", "2 trials". */
export function counted(count: number | bigint, singular: string, plural = `${singular}s`): string {
  return `${IN_FULL.number(count)} ${Number(count) === 1 ? singular : plural}`;
}
