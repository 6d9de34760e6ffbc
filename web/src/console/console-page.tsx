import type { VNode } from 'preact';
import { useCell } from '../cell.js';
import { useTitle } from '../frame/navigation.js';
import { client } from '../live/client.js';
import { Loading } from '../parts/states.js';
import { count, pairing } from '../wording.js';
import { MyFixtures } from './my-fixtures.js';
import { Stats } from './stats.js';
import type { TapQueue } from './tap-queue.js';
import { unsettledQueues } from './tap-queues.js';
import { useScorer } from './use-scorer.js';

function signOut(): void {
  // If the server is out of reach, this device has forgotten the sign-in all the same.
  client.signOut().catch(() => undefined);
}

export function ConsolePage(): VNode {
  useTitle('Console');
  const scorer = useScorer();
  if (!scorer) return <Loading what="the console" />;
  return (
    <>
      <header class="page-head with-action">
        <div>
          <h1>My fixtures</h1>
          <p class="aside">
            Signed in as <bdi>{scorer.name}</bdi>
          </p>
        </div>
        <button class="button" type="button" onClick={signOut}>
          Sign out
        </button>
      </header>
      {unsettledQueues(scorer.id).map((queue) => (
        <Unsettled key={queue} queue={queue} />
      ))}
      <MyFixtures />
      <section aria-label="Your scoring">
        <h2 class="heading">Your scoring</h2>
        <Stats />
      </section>
    </>
  );
}

function Unsettled({ queue }: { queue: TapQueue }): VNode | null {
  const { base, pending, refusals } = useCell(queue.state);
  const unsaved = pending.length + refusals.length;
  if (!base || unsaved === 0) return null;
  return (
    <p class="refusal" role="alert">
      {count(unsaved, 'change is', 'changes are')} not saved yet in <a href={`/console/${base.id}`}>{pairing(base)}</a>.
    </p>
  );
}
