import type { VNode } from 'preact';
import { useCell } from '../cell.js';
import { useTitle } from '../frame/navigation.js';
import { currentUser } from '../live/client.js';
import { useTopic } from '../live/use-topic.js';
import { Feed } from '../parts/feed.js';
import { hasScore } from '../parts/score.js';
import { Scoreboard } from '../parts/scoreboard.js';
import { PagePending } from '../parts/states.js';
import { TournamentLink } from '../parts/tournament-link.js';
import { pairing, scoreline } from '../wording.js';

export function FixturePage({ id }: { id: string }): VNode {
  const user = useCell(currentUser);
  const view = useTopic(`fixture:${id}`);
  const fixture = view.get('fixture', id);
  useTitle(fixture && (hasScore(fixture) ? scoreline(fixture) : pairing(fixture)));
  if (!fixture) return <PagePending view={view} noun="match" />;
  return (
    <>
      <div>
        <nav class="trail" aria-label="Related pages">
          <TournamentLink id={fixture.tournament_id} />
          {user && user.role !== 'viewer' && <a href={`/console/${id}`}>Score this match</a>}
        </nav>
        <Scoreboard fixture={fixture} />
      </div>
      <div class="narrow">
        <Feed fixture={fixture} view={view} />
      </div>
    </>
  );
}
