// Each series here is a straight line or an exact cycle, so its next values are plain.
import assert from 'node:assert/strict';
import { expectCases, last } from '../../worksheet';

const files = {
  'coming.csv': 'month,units\n2022-01,10\n2022-02,20\n2022-03,30\n2022-04,\n2022-05,',
  'coming-first.csv': 'month,units\n2022-05,\n2022-04,\n2022-03,30\n2022-02,20\n2022-01,10',
  'across.csv': 'item,Jan 2024,Feb 2024,Mar 2024,Apr 2024,Total\nunits,10,20,30,40,100',
  'backwards.csv': '2024-04,2024-03,2024-02,2024-01\n40,30,20,10',
  'regions.csv': 'region,2021,2022,2023\nnorth,1,2,3\nsouth,30,20,10',
  'halves.csv': 'half,units\n2014 H2,40\n2014 H1,30\n2013 H2,20\n2013 H1,10',
  'compact.csv': 'date,units\n14022024,40\n13022024,30\n12022024,20\n11022024,10',
};

describe('the layout of a series', () => {
  it('finds the values and their order', () => {
    expectCases(
      `forecast("double", "coming.csv").table  #=> {"date": ["2022-04"], "forecast": [40]}
      forecast("double", "coming-first.csv").table  #=> {"date": ["2022-04"], "forecast": [40]}
      forecast("double", "across.csv").table  #=> {"date": ["2024-05"], "forecast": [50]}
      forecast("double", "backwards.csv").values  #=> [50]
      forecast("double", "regions.csv")  #=> error across its columns.*"north" or "south"
      forecast("double", "regions.csv", column="north").table  #=> {"date": ["2024"], "forecast": [4]}
      forecast("double", "halves.csv").table  #=> {"date": ["2015 H1"], "forecast": [50]}
      forecast("double", "compact.csv").table  #=> {"date": ["2024-02-15"], "forecast": [50]}`,
      files,
    );
  });

  it('warns where the default method ignores a season', () => {
    const weeks = Array.from({ length: 35 }, (_, day) => (day % 7 > 4 ? 140 : 100) + (day % 3));
    const said = (call: string) =>
      last(call)
        .diagnostics.map(({ severity, message }) => `${severity}: ${message}`)
        .join();
    assert.match(said(`forecast([${weeks.join(', ')}])`), /^warning: .*every 7 values.*auto/);
    assert.match(said(`forecast("simple", [${weeks.join(', ')}])`), /^info.*every 7 values/);
    assert.equal(said('forecast([120, 135, 148, 130, 142, 155, 160, 151, 149, 166, 171, 158])'), '');
  });
});
