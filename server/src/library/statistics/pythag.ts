import { LEAGUES, linearShare, pythagoreanShare } from '../../math/statistics/win-expectation';
import type { Block, Series, XYChart } from '../../protocol';
import type { Context } from '../core/context';
import { type Arguments, declare, optional, required, withDefault } from '../core/declaration';
import type { Formatter } from '../core/formatter';
import { Problem } from '../core/problems';
import { choice, outputFormat, positiveNumber, precision } from '../core/types';
import { record } from '../core/values';
import { exactCount, insistTogether, notNegativeNumber } from './arguments';
import { curvePoints, facts, given, working } from './reports';

const parameters = {
  scored: required(notNegativeNumber, 'Runs or points scored.', { flags: ['-s'] }),
  allowed: required(notNegativeNumber, 'Runs or points allowed.', { flags: ['-a'] }),
  sport: withDefault(choice('mlb', 'nfl', 'nba'), 'mlb', 'Sets the linear slope and the usual season.'),
  method: withDefault(
    choice('linear', 'pythagorean', 'both'),
    'linear',
    'The formula. With both, the value is linear.',
    {
      flags: ['-m'],
    },
  ),
  exponent: withDefault(positiveNumber, 2, 'For the Pythagorean formula. 1.83 suits baseball.', {
    flags: ['-e'],
  }),
  games: optional(
    exactCount(1),
    'Games in the season: 162 for mlb, 17 for nfl and 82 for nba, unless given.',
    {
      flags: ['-g'],
    },
  ),
  current_wins: optional(notNegativeNumber, 'Wins so far.', { flags: ['-w'] }),
  games_played: optional(exactCount(0), 'Games so far.', { flags: ['-p'] }),
  format: outputFormat('text'),
  precision: precision(2),
};

type Team = Arguments<typeof parameters>;

export const pythag = declare({
  name: 'pythag',
  summary: 'The share of its games that a team should win, from the points that it scored and allowed.',
  parameters,
  command: {},
  fields: {
    value: 'The expected share of wins, by the chosen method',
    linear: "By Rothman's linear formula",
    pythagorean: "By James's Pythagorean formula",
    expected_wins: 'That share of the whole season',
    projected_wins: 'The wins so far, plus that share of the games left',
  },
  examples: [
    { source: 'pythag --scored 800 --allowed 650 -P 1', shows: '60.2% of games · 97.6 wins in 162' },
    { source: 'pythag(600, 300, method="pythagorean").value', shows: '0.8' },
  ],
  run(team, context) {
    const games = team.games ?? LEAGUES[team.sport].games;
    checkTeam(team, games, context);
    const formulas = formulasFor(team);
    const [linear, pythagorean] = formulas.map(({ share }) => share(team.scored));
    const shown = formulas.filter(({ method }) => team.method === method || team.method === 'both');
    const outlooks = shown.map((formula) => outlookBy(formula, team, games));
    const [{ share, expected, projected }] = outlooks;
    return record(
      { value: share, linear, pythagorean, expected_wins: expected, projected_wins: projected },
      {
        text: (format) =>
          [
            ...outlooks.map(
              (outlook) =>
                `${format.percent(outlook.share)} ${shown.length > 1 ? outlook.formula.method : 'of games'}`,
            ),
            `${format.number(projected ?? expected)} wins ${projected === undefined ? '' : 'projected '}in ${games}`,
          ].join(' · '),
        report: (format) => outlooks.flatMap((outlook) => outlookReport(outlook, team, games, format)),
        charts: () => [shareChart(shown, team)],
      },
    );
  },
});

interface Formula {
  method: 'linear' | 'pythagorean';
  title: string;
  /** With the team's numbers put in. */
  written: string;
  share(scored: number): number;
}

interface Outlook {
  formula: Formula;
  share: number;
  expected: number;
  projected?: number;
}

function checkTeam(team: Team, games: number, context: Context): void {
  const { scored, allowed, current_wins: wins = 0, games_played: played = 0 } = team;
  insistTogether(
    team,
    [
      ['current_wins', 'games_played'],
      ['games_played', 'current_wins'],
    ],
    context,
  );
  const refuse = (parameter: keyof Team, message: string) =>
    new Problem('invalid-argument', message, { parameter });
  if (scored + allowed === 0)
    throw refuse('scored', 'With nothing scored and nothing allowed, there is nothing to go by.');
  if (wins > played) throw refuse('current_wins', `${given(wins)} wins exceed the ${played} games played.`);
  if (played > games) {
    throw refuse(
      'games_played',
      `${played} games played exceed the season of ${games}. Set ${context.spell('games')}.`,
    );
  }
  if (team.method === 'linear' && context.sourceOf('exponent') !== undefined) {
    const message = `The value is by the linear formula, which has no exponent. Set ${context.spell('method')} to pythagorean or both.`;
    context.inform('extra-argument', message, { parameter: 'exponent' });
  }
  const line = linearShare(scored, allowed, LEAGUES[team.sport].slope);
  if (team.method !== 'pythagorean' && (line < 0 || line > 1)) {
    const message = `This margin is too wide for the linear formula, which gives ${context.format.number(line)} and is cut to ${line < 0 ? 0 : 1}. Check ${context.spell('sport')}, or use the pythagorean method.`;
    context.warn('doubtful-result', message);
  }
}

function formulasFor({ scored, allowed, sport, exponent }: Team): Formula[] {
  const { slope } = LEAGUES[sport];
  const [forPower, againstPower] = [scored, allowed].map((points) => `${given(points)}^${given(exponent)}`);
  return [
    {
      method: 'linear',
      title: `Linear formula for the ${sport.toUpperCase()}`,
      written: `0.5 + ${slope} × (${given(scored)} − ${given(allowed)})`,
      share: (points) => Math.min(1, Math.max(0, linearShare(points, allowed, slope))),
    },
    {
      method: 'pythagorean',
      title: 'Pythagorean formula',
      written: `${forPower} / (${forPower} + ${againstPower})`,
      share: (points) => pythagoreanShare(points, allowed, exponent),
    },
  ];
}

function outlookBy(formula: Formula, team: Team, games: number): Outlook {
  const { current_wins: wins, games_played: played = 0 } = team;
  const share = formula.share(team.scored);
  const projected = wins === undefined ? undefined : wins + share * (games - played);
  return { formula, share, expected: share * games, projected };
}

function outlookReport(outlook: Outlook, team: Team, games: number, format: Formatter): Block[] {
  const { formula, share, expected, projected } = outlook;
  const { current_wins: wins = 0, games_played: played = 0 } = team;
  const winsAndLosses = (won: number, of: number) =>
    `${format.number(won)} wins, ${format.number(of - won)} losses`;
  const luck = wins - share * played;
  const soFar: [string, string][] =
    projected === undefined
      ? []
      : [
          [`After ${played} games`, winsAndLosses(wins, played)],
          ['Against expectation', `${format.number(Math.abs(luck))} wins ${luck < 0 ? 'behind' : 'ahead'}`],
          ['Projected final record', winsAndLosses(projected, games)],
        ];
  return [
    { kind: 'heading', text: formula.title },
    working(`${formula.written} = ${format.percent(share)}`),
    facts([`Expected in ${games} games`, winsAndLosses(expected, games)], ...soFar),
  ];
}

function shareChart(formulas: Formula[], { scored, allowed }: Team): XYChart {
  const [least, most] = [Math.min(scored, allowed), Math.max(scored, allowed)];
  const x = curvePoints(0.75 * least, Math.min(1.25 * most, Number.MAX_VALUE)).filter((points) => points > 0);
  const curves = formulas.map(({ title, share }): Series => ({
    label: title,
    style: 'line',
    x,
    y: x.map(share),
  }));
  const y = formulas.map(({ share }) => share(scored));
  return {
    kind: 'xy',
    title: `Expected share of wins, with ${given(allowed)} allowed`,
    x: { label: 'Scored' },
    y: { label: 'Share of games won' },
    series: [...curves, { label: 'This team', style: 'points', x: y.map(() => scored), y }],
  };
}
