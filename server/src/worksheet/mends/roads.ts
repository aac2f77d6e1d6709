// Questions about a road network, in the words of a planner or of another tool.
import { operand } from '../../library/core/values';
import {
  adviseWriting,
  bracketAround,
  type FaultyLine,
  NAME,
  type Slip,
  slip,
  WORD_END,
  WORD_START,
} from './faulty-line';

export function isNetwork(name: string, { valueNamed }: FaultyLine): boolean {
  const value = valueNamed(name);
  return [value, value && operand(value)].some(
    (one) => typeof one === 'object' && one.operations?.members?.includes('streets'),
  );
}

function isInRoadCall({ code }: FaultyLine, offset: number): boolean {
  return /^(?:distance|network|graph)$/.test(bracketAround(code, offset)?.name ?? '');
}

/** The command finds a file by its bare name, and a function does not. */
function asNetwork(name: string, { meaningOf }: FaultyLine): string {
  return meaningOf(name) ? name : `network("${name}")`;
}

export const ROAD_SLIPS: Slip[] = [
  slip(
    String.raw`${WORD_START}(${NAME})(\[[^\]]*\]|\.(?:length|name|oneway)${WORD_END})`,
    ([, name, rest], line) =>
      line.error.code !== 'syntax' &&
      isNetwork(name, line) &&
      adviseWriting("A network's rows and columns are in its table of streets.", `${name}.streets${rest}`),
  ),
  slip(
    String.raw`${WORD_START}(length|cost|time|weights?|population)\s*=\s*(?:"([^"]*)"|(${NAME}))(?=\s*[,)])`,
    ([, word, quoted, bare], line, { start }) => {
      if (line.error.code !== 'unknown-option' || !isInRoadCall(line, start)) return undefined;
      const column = `"${quoted || bare}"`;
      const [lengths, weights] = [`length_col=${column}`, `x_col=${column}, y_col=${column}`];
      if (word === 'population') return adviseWriting('Each of the two places has its weights.', weights);
      if (!word.startsWith('weight')) return adviseWriting('A column is chosen by its name.', lengths);
      return {
        message: `For how likely each street is, write ${weights}. For the cost of travelling it, write ${lengths}.`,
        fixes: [weights, lengths],
      };
    },
  ),
  slip(
    String.raw`(?<=_col\s*=\s*)${NAME}(?=\s*[,)])`,
    ([name], { error }, { start }) =>
      error.code === 'unknown-name' &&
      error.start === start &&
      adviseWriting("A column's name stands in double quotes here.", `"${name}"`),
  ),
  slip(
    String.raw`${WORD_START}(?:shortest\w*|dijkstra|route|path)\(\s*(${NAME})\s*,\s*([^,()=]+),\s*([^,()=]+)\)`,
    ([, name, from, to], line) =>
      line.error.code === 'unknown-function' &&
      adviseWriting(
        'The length of the shortest path is a distance.',
        `distance(${asNetwork(name, line)}, from=${from}, to=${to})`,
      ),
  ),
  slip(
    String.raw`(?<=${WORD_START}distance\(\s*)${NAME}(?=\s*[,)])`,
    ([name], line, { start }) =>
      line.error.code === 'unknown-name' &&
      line.error.start === start &&
      line.error.edits.length === 0 && {
        message: `Nothing above is called ${name}. For the roads in a file of that name, write ${asNetwork(name, line)}.`,
        fixes: [asNetwork(name, line)],
      },
  ),
  slip(String.raw`^graph\s+([\p{L}\p{N}_./-]+)\s+(?:plot|map|draw|show)$`, ([, name], line) =>
    adviseWriting('A map is drawn by plot.', `plot ${asNetwork(name, line)}`),
  ),
];
