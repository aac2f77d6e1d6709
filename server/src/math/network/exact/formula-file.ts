// The JSON form of a formula. docs/networks.md describes it; a change that old readers would misread needs a
// new version.
import { MathError } from '../../errors';
import { checkpoint } from '../../job';
import { Fraction } from '../../rational';
import { curveOf } from '../laws/curve';
import { lawOfDensity } from './formula-law';
import { densityPieces, type DistanceFormula, formulaVariable } from './formula';
import { accumulate, MOST_PIECES, type Piece } from './piecewise';
import {
  addPolynomials,
  negate,
  EXACT_ONE,
  type Polynomial,
  scalePolynomial,
  trimmed,
  exactValueAt,
} from '../polynomials/polynomial';

const FORMAT = 'prob-formula';
const VERSION = 1;
const MOST_COEFFICIENTS = 100;
const MOST_DIGITS = 20_000;

export function writeFormulaFile(formula: DistanceFormula): string {
  const texts = (polynomial: Polynomial) => polynomial.map((term) => term.toFraction());
  const file = {
    format: FORMAT,
    version: VERSION,
    title: formula.title,
    statistic: formula.statistic,
    variable: formulaVariable(formula),
    denominator: formula.denominator.length > 1 ? texts(formula.denominator) : undefined,
    pieces: formula.pieces.map(({ from, to, polynomial }) => ({
      from: from.toFraction(),
      to: to.toFraction(),
      coefficients: texts(polynomial),
    })),
  };
  return `${JSON.stringify(file, undefined, 2)}\n`;
}

/** Checks all that it reads, down to whether a CDF is one. `name` is the file's, for messages. */
export function readFormulaFile(text: string, name: string): DistanceFormula {
  try {
    const formula = parse(text);
    if (formula.statistic === 'moment') checkMoment(formula);
    else checkDistribution(formula);
    return formula;
  } catch (error) {
    if (!(error instanceof Flaw)) throw error;
    throw new MathError('invalid-data', `${name} cannot be loaded as a formula: ${error.message}.`);
  }
}

class Flaw extends Error {}

function parse(text: string): DistanceFormula {
  const { format, version, title, statistic, pieces, denominator = ['1'] } = fieldsOf(parseJson(text));
  if (format !== FORMAT) throw new Flaw(`it lacks "format": "${FORMAT}". For a table of data, use read(…)`);
  if (version !== VERSION) {
    throw new Flaw(
      `it has format version ${JSON.stringify(version)}, and this program reads version ${VERSION}`,
    );
  }
  if (statistic !== 'cdf' && statistic !== 'pdf' && statistic !== 'moment')
    throw new Flaw('its "statistic" must be cdf, pdf or moment');
  if (!Array.isArray(pieces) || pieces.length === 0 || pieces.length > MOST_PIECES) {
    throw new Flaw(`its "pieces" must be a list of 1 to ${MOST_PIECES}`);
  }
  const divisor = parsePolynomial(denominator, 'the denominator');
  if (divisor.length === 0 || (divisor.length > 1 && statistic !== 'moment'))
    throw new Flaw(`a ${statistic} cannot have that denominator`);
  const factor = divisor.length === 1 ? divisor[0].inverse() : EXACT_ONE;
  const parsed = pieces
    .map(parsePiece)
    .map((piece) => ({ ...piece, polynomial: scalePolynomial(piece.polynomial, factor) }));
  const gap = parsed.findIndex((piece, index) => index > 0 && !piece.from.equals(parsed[index - 1].to));
  if (gap > 0) throw new Flaw(`piece ${gap + 1} does not start where piece ${gap} ends`);
  return {
    statistic,
    title: typeof title === 'string' ? title : statistic,
    pieces: parsed,
    denominator: scalePolynomial(divisor, factor),
  };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new Flaw('it is not valid JSON');
  }
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

function parsePiece(value: unknown, index: number): Piece {
  const place = `piece ${index + 1}`;
  const fields = fieldsOf(value);
  const [from, to] = [fields.from, fields.to].map((end) => parseFraction(end, `an end of ${place}`));
  if (from.lt(0) || to.lte(from)) throw new Flaw(`${place} must start at 0 or more, and end after it starts`);
  return { from, to, polynomial: parsePolynomial(fields.coefficients, place) };
}

function parsePolynomial(value: unknown, place: string): Polynomial {
  if (!Array.isArray(value) || value.length > MOST_COEFFICIENTS)
    throw new Flaw(`${place} needs a list of at most ${MOST_COEFFICIENTS} coefficients`);
  return trimmed(value.map((term) => parseFraction(term, `a coefficient of ${place}`)));
}

function parseFraction(value: unknown, place: string): Fraction {
  checkpoint();
  const parts =
    typeof value === 'string' && value.length <= MOST_DIGITS && /^(-?\d+)(?:\/(0*[1-9]\d*))?$/.exec(value);
  if (!parts) throw new Flaw(`${place} is not a fraction in quotes, such as "3/4"`);
  return new Fraction(BigInt(parts[1]), BigInt(parts[2] ?? 1));
}

function checkMoment({ pieces }: DistanceFormula): void {
  if (pieces[0].from.n !== 0n || !pieces[pieces.length - 1].to.equals(1))
    throw new Flaw('the pieces of a moment must run from 0 to 1');
}

function checkDistribution(formula: DistanceFormula): void {
  const density = densityPieces(formula);
  const cdf = accumulate(density);
  const differs = (piece: Piece, index: number) =>
    addPolynomials(piece.polynomial, negate(cdf[index].polynomial)).length > 0;
  const jump = formula.statistic === 'cdf' ? formula.pieces.findIndex(differs) : -1;
  if (jump >= 0) throw new Flaw(`the CDF jumps where piece ${jump + 1} starts`);
  const last = cdf[cdf.length - 1];
  if (!exactValueAt(last.polynomial, last.to).equals(1)) throw new Flaw('its total probability is not 1');
  const curve = curveOf(lawOfDensity(density));
  const negative = curve.density.findIndex((value) => value * curve.x[curve.x.length - 1] < -1e-9);
  if (negative >= 0) throw new Flaw(`its density is negative at ${Number(curve.x[negative].toPrecision(6))}`);
}
