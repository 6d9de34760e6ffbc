import type { User } from '@scorehub/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useCell } from '../cell.js';
import { useTitle } from '../frame/navigation.js';
import { useTopic } from '../live/use-topic.js';
import { Feed } from '../parts/feed.js';
import { Scoreboard } from '../parts/scoreboard.js';
import { Loading, PagePending } from '../parts/states.js';
import { count, moment, pairing } from '../wording.js';
import { MatchControls, PointPad } from './pad.js';
import { Refusals } from './refusals.js';
import type { Tap } from './tap.js';
import type { TapState } from './tap-queue.js';
import { openQueue } from './tap-queues.js';
import { useScorer } from './use-scorer.js';

export function CardPage({ id }: { id: string }): VNode {
  const scorer = useScorer();
  return scorer ? <Card key={scorer.id} scorer={scorer} id={id} /> : <Loading what="the match" />;
}

function Card({ scorer, id }: { scorer: User; id: string }): VNode {
  const [queue] = useState(() => openQueue(scorer.id, id));
  const taps = useCell(queue.state);
  const view = useTopic(`fixture:${id}`);
  const published = view.get('fixture', id);
  useTitle(published && `Scoring ${pairing(published)}`);
  if (!published) return <PagePending view={view} noun="match" />;

  const fixture = queue.shown(published);
  const make = (tap: Tap) => {
    queue.add(tap, published);
  };
  return (
    <div>
      <nav class="trail" aria-label="Related pages">
        <a href="/console">My fixtures</a>
        <a href={`/f/${id}`}>Spectators’ view</a>
      </nav>
      <div class="columns">
        <div class="card stack" data-pending={taps.pending.length > 0}>
          <Scoreboard fixture={fixture}>
            <PointPad fixture={fixture} make={make} />
            <p class="saving" role="status" aria-label="Saving">
              {progress(taps)}
            </p>
          </Scoreboard>
          <MatchControls fixture={fixture} make={make} />
        </div>
        <Feed fixture={published} view={view} credited />
      </div>
      <Refusals
        refusals={taps.refusals}
        fixture={fixture}
        dismiss={(refusal) => {
          queue.dismiss(refusal);
        }}
        repeat={(refusal) => {
          queue.dismiss(refusal);
          make(refusal.tap);
        }}
      />
    </div>
  );
}

function progress({ pending, delay, refusals }: TapState): string {
  if (pending.length === 0) return refusals.length > 0 ? `${count(refusals.length, 'change', 'changes')} not saved` : 'All changes saved';
  const changes = count(pending.length, 'change', 'changes');
  if (!delay) return `Saving ${changes}…`;
  if (delay === 'server') return `${changes} waiting. Keep this page open.`;
  return `Update limit: ${changes} waiting until ${moment(delay)}`;
}
