// Races that depend on the moment at which a message arrives, which a real connection cannot choose.
import assert from 'node:assert/strict';
import { Dispatcher } from '../../server/src/lsp/worker/dispatcher';
import { TestClock } from './clock';

const uri = 'untitled:1';

function update(version, text) {
  return { kind: 'update', state: { uri, opening: 1, version, text, access: {}, timeBudget: 0 } };
}

/** All that the worker sends, where the messages `during` arrive as it starts the statement `source`. */
function sentFor(first, source, during) {
  const [unread, sent] = [[first], []];
  const mailbox = {
    hasMail: () => unread.length > 0,
    takeAll: () => unread.splice(0),
    send(message) {
      sent.push(message);
      if (message.source === source) unread.push(...during.splice(0));
    },
  };
  new Dispatcher(mailbox as never).serve();
  return sent;
}

describe('the worker’s order of work', () => {
  it('does not answer from a job whose input was edited before the job came to read it', () => {
    const job = 'count(-(1..200)) + a';
    const copy = { kind: 'query', id: 1, name: 'prob/copy', params: { uri, line: 1, form: 'value' } };
    const sent = sentFor(update(1, `a = 1\n${job}`), job, [update(2, `a = 2\n${job}`), copy]);
    assert.equal(sent.find(({ kind }) => kind === 'answer').result, '202');
  });

  it('shows the quick results first, and fuller texts once the writer has paused', () => {
    const [clock, unread, texts] = [new TestClock(), [update(1, 'X ~ U(0, 2)\nY = X^2')], []];
    const send = ({ changes }) => changes?.[1] && texts.push(changes[1].text);
    const mailbox = { hasMail: () => false, takeAll: () => unread.splice(0), send };
    const dispatcher = new Dispatcher(mailbox as never, { clock });
    dispatcher.serve();
    assert.doesNotMatch(texts.join(), /90%/);
    clock.advance(250);
    dispatcher.serve();
    // The mean is 4/3, and the quantiles are 0.1² and 1.9².
    assert.equal(texts.at(-1), 'mean 1.333 · 90% from 0.01 to 3.61');
  });
});
