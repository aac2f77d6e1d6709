// Working as LaTeX, to paste into a document. It needs only amsmath.
import { printable } from '../text';
import { type Notation, isSign, isTall, isWord, RELATIONS } from './notation';
import { readFormula } from './reading';

const COMMANDS = new Map(
  [
    '≈approx ≠ne ≤le ≥ge ~sim ∝propto →to ⇒Rightarrow ∈in ×times ·cdot ÷div ±pm ∩cap ∪cup ¬neg |mid',
    '∑sum ∏prod ∫int ∞infty …ldots √surd ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil \\backslash',
    'αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau',
    'φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΦPhi ΨPsi ΩOmega',
  ]
    .flatMap((line) => line.split(' '))
    .map((entry) => [entry[0], `\\${entry.slice(1)} `]),
);
const SYMBOL = new RegExp(`([<>−^${[...COMMANDS.keys()].join('').replace('\\', '\\\\')}])`);
const ACCENTS: Partial<Record<string, string>> = { '\u0302': 'hat', '\u0303': 'tilde', '\u0304': 'bar' };
const OPERATOR_NAMES = /^(exp|ln|log|min|max|sin|cos|tan)$/;

/** The lines are aligned at their first relation. */
export function toLatex(lines: readonly string[]): string {
  const rows = lines
    .filter((line) => line.trim() !== '')
    .map((line) => {
      const parts = readFormula(printable(line));
      if (!parts) return `& ${asText(printable(line).trim())}`;
      const relation = Math.max(
        0,
        parts.findIndex((part) => isSign(part, RELATIONS)),
      );
      // After a line break, LaTeX would take a square bracket for the start of a length.
      return `${written(parts.slice(0, relation)).replace(/^\[/, '{}[')} &${written(parts.slice(relation))}`.trim();
    });
  return `\\begin{aligned}\n${rows.join(' \\\\\n')}\n\\end{aligned}`;
}

function written(parts: Notation[]): string {
  return parts.map(latexOf).join('').replace(/ {2,}/g, ' ').trim();
}

function latexOf(part: Notation): string {
  const group = (inner: Notation) => `{${written([inner])}}`;
  switch (part.kind) {
    case 'number':
      return part.text.replace('−', '-');
    case 'name':
      if (OPERATOR_NAMES.test(part.text)) return `\\${part.text} `;
      return isWord(part) ? asText(part.text) : letter(part.text);
    case 'sign':
      return isSign(part, RELATIONS) || isSign(part, /^[+−×|∩∪]$/)
        ? ` ${symbol(part.text)} `
        : symbol(part.text);
    case 'space':
      return '\\;';
    case 'row':
      return part.parts.map(latexOf).join('');
    case 'brackets': {
      const [left, right] = isTall(part.inner) ? ['\\left', '\\right'] : ['', ''];
      return left + symbol(part.open) + written([part.inner]) + right + symbol(part.close);
    }
    case 'fraction':
      return `\\frac${group(part.upper)}${group(part.lower)}`;
    case 'binomial':
      return `\\binom${group(part.upper)}${group(part.lower)}`;
    case 'root':
      return `\\sqrt${group(part.inner)}`;
    case 'scripts': {
      const { base, below, above } = part;
      const head = base.kind === 'scripts' ? group(base) : written([base]);
      return `${head}${below ? `_${group(below)}` : ''}${above ? `^${group(above)}` : ''}`;
    }
  }
}

function letter(text: string): string {
  const [base, accent] = text.normalize('NFD');
  return ACCENTS[accent] ? `\\${ACCENTS[accent]}{${symbol(base).trim()}}` : symbol(text);
}

function symbol(character: string): string {
  if (character === '^') return '\\hat{}';
  return (
    COMMANDS.get(character) ??
    character
      .replace('−', '-')
      .replace('′', "'")
      .replace(/[#$%&_{}]/, '\\$&')
  );
}

/** What text mode has no character for is set as mathematics between the runs. */
function asText(text: string): string {
  const runs = text.split(SYMBOL);
  return runs
    .map((run, index) => (index % 2 === 1 ? symbol(run) : run && `\\text{${[...run].map(symbol).join('')}}`))
    .join('');
}
