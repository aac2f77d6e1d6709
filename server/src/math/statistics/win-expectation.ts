// The share of its games that a team can expect to win, from the points that it scored and allowed.

/** The slopes are Rothman's (2014) fits to whole seasons. */
export const LEAGUES = {
  mlb: { slope: 0.000683, games: 162 },
  nfl: { slope: 0.001538, games: 17 },
  nba: { slope: 0.000351, games: 82 },
};

/** A straight line, which leaves the range from 0 to 1 for a wide enough margin. */
export function linearShare(scored: number, allowed: number, slope: number): number {
  return 0.5 + slope * (scored - allowed);
}

/** Bill James's Sᵉ/(Sᵉ + Aᵉ), through the ratio so that the powers cannot overflow. One of the two may be 0. */
export function pythagoreanShare(scored: number, allowed: number, exponent: number): number {
  return 1 / (1 + (allowed / scored) ** exponent);
}
