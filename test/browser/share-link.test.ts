// Links are made and read with zlib here, which shares no code with the playground's own packing.
import assert from 'node:assert/strict';
import { deflateSync, inflateSync } from 'node:zlib';
import { fragmentOf, MOST_SHARED_BYTES, textOf } from '../../playground/src/share-link';

const TEXT = '# λ 🎲\nP(B(20, 0.5) > 6)\n';
const linkTo = (content: string | Buffer) => `#v1:${deflateSync(content).toString('base64url')}`;

describe('a shared link', () => {
  it('holds its version, and the deflated text', async () => {
    const [version, packed] = (await fragmentOf(TEXT)).split(':');
    assert.deepEqual([version, inflateSync(Buffer.from(packed, 'base64url')).toString()], ['#v1', TEXT]);
    assert.equal(await textOf(linkTo(TEXT)), TEXT);
  });

  it('survives an escaped colon and a full stop', async () => {
    assert.equal(await textOf(`${linkTo(TEXT).replace(':', '%3A')}.`), TEXT);
  });

  it('is refused wherever it is cut short, or has a letter changed', async () => {
    const link = linkTo(TEXT);
    for (let place = 4; place < link.length - 1; place++) {
      await assert.rejects(textOf(link.slice(0, place)), /damaged/);
      const changed = link.slice(0, place) + (link[place] === 'A' ? 'z' : 'A') + link.slice(place + 1);
      assert.equal(await textOf(changed).catch(() => TEXT), TEXT);
    }
    await assert.rejects(textOf(linkTo(Buffer.from([0xff, 0xfe]))), /damaged/);
  });

  it('is refused where it is of a later version, or too large', async () => {
    await assert.rejects(textOf(linkTo(TEXT).replace('v1', 'v2')), /newer/);
    assert.equal((await textOf(linkTo('1'.repeat(MOST_SHARED_BYTES)))).length, MOST_SHARED_BYTES);
    await assert.rejects(textOf(linkTo('1'.repeat(100 * MOST_SHARED_BYTES))), /more than 200 kB/);
    await assert.rejects(fragmentOf('1'.repeat(MOST_SHARED_BYTES + 1)), /at most 200 kB/);
  });
});
