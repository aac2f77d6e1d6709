// A value that depends on a condition, as other languages and textbooks write it.
import { adviseWriting, blanked, endOfPart, inSyntax, NAME, NUMBER, type Slip, slip } from './faulty-line';

const REASON = 'A choice is written if(condition, a, b).';

/** Each has the groups `test`, `yes` and `no`, and only `no` may hold a further choice. */
const FORMS = [
  /^if\b\s*(?<test>.+?)\s+then\s+(?<yes>.+?)\s+(?:else\s+|el(?=if\s))(?<no>.+)$/d,
  /^if\s*\((?<test>.+?)\)\s+(?<yes>[^\s*/+].*?)\s+else\s+(?<no>.+)$/d,
  /^(?<test>[^?]+?)\s*\?\s*(?<yes>[^?:]+?)\s*:\s*(?<no>.+)$/d,
  /^(?<yes>.+?)\s+if\s+(?<test>.+?)\s+else\s+(?<no>.+)$/d,
];

function asCall(text: string): string | undefined {
  for (const form of FORMS) {
    const places = form.exec(blanked(text))?.indices?.groups;
    if (!places) continue;
    const [test, yes, no] = [places.test, places.yes, places.no].map((place) => text.slice(...place));
    if ([test, yes].every(isBalanced)) return `if(${test}, ${yes}, ${asCall(no) ?? no})`;
  }
  return undefined;
}

function isBalanced(text: string): boolean {
  const code = blanked(text);
  return code.split('(').length === code.split(')').length;
}

/** A choice fills the right side of a definition, an argument, or the whole line. */
const writtenChoice: Slip = ({ source, code, error }) => {
  if (!/\belse\b|\?.*:/.test(code)) return undefined;
  const head =
    new RegExp(String.raw`^${NAME}(?:\([^()]*\))?\s*[=~](?!=)\s*`, 'u').exec(code)?.[0].length ?? 0;
  const inner = [...code.matchAll(/[(,]\s*/g)].map(({ index, 0: sign }) => index + sign.length);
  for (const start of [head, ...inner.filter((offset) => offset > head)]) {
    const end = endOfPart(code, start);
    const call = error.start <= end && asCall(source.slice(start, end));
    if (call) return { start, end, ...adviseWriting(REASON, call) };
  }
  return undefined;
};

export const CHOICE_SLIPS: Slip[] = [
  inSyntax(writtenChoice),
  inSyntax(
    slip(
      String.raw`^(${NAME})\((${NAME})\)\s*=\s*(.+?)(?:\s*,\s*(?:for\s+)?|\s+(?:for|if|when|where|on)\s+)((${NUMBER})\s*[<≤]=?\s*\2\s*[<≤]=?\s*(${NUMBER}))$`,
      ([, name, parameter, body, range, low, high]) => {
        const definition = `${name}(${parameter}) = if(${range}, ${body}, 0)`;
        return {
          message: `Write ${definition}. If it is a density, X ~ Density(${name}, ${low}, ${high}) is then its random variable.`,
          fixes: [definition],
        };
      },
    ),
  ),
];
