import type { Fixture } from '@scorehub/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useRead } from '../live/use-read.js';
import { useTopic } from '../live/use-topic.js';
import { FixtureCard } from '../parts/fixture-card.js';
import { Pager } from '../parts/pager.js';
import { Empty, Failed, Loading } from '../parts/states.js';

/** Each fixture shown takes one of the socket's 128 topics. */
const pageSize = 12;

const shelves = [
  { name: 'To score', statuses: 'live,scheduled', empty: 'Fixtures in your sports, venues and tournaments appear here. Ask an organizer if you expected some.' },
  { name: 'Finished', statuses: 'completed', empty: 'Matches move here when they are finished.' },
  { name: 'Called off', statuses: 'postponed,cancelled', empty: 'Postponed and cancelled matches are kept here.' },
] as const;

export function MyFixtures(): VNode {
  const [shelf, setShelf] = useState<(typeof shelves)[number]>(shelves[0]);
  return (
    <section class="stack" aria-label="My fixtures">
      <div class="tabs" role="group" aria-label="Show">
        {shelves.map((each) => (
          <button
            key={each.name}
            type="button"
            aria-pressed={each === shelf}
            onClick={() => {
              setShelf(each);
            }}
          >
            {each.name}
          </button>
        ))}
      </div>
      <Shelf key={shelf.name} statuses={shelf.statuses} empty={shelf.empty} />
    </section>
  );
}

function Shelf({ statuses, empty }: { statuses: string; empty: string }): VNode {
  const [offset, move] = useState(0);
  const { answer, error, retry } = useRead<{ fixtures: Fixture[]; total: number }>(
    `/api/moderator/fixtures?status=${statuses}&limit=${pageSize}&offset=${offset}`,
  );
  if (!answer) return error ? <Unread error={error} retry={retry} /> : <Loading what="your fixtures" />;
  if (answer.total === 0) return <Empty title="No fixtures here">{empty}</Empty>;
  return (
    <div>
      <ul class="fixtures">
        {answer.fixtures.map((fixture) => (
          <Followed key={fixture.id} listed={fixture} />
        ))}
      </ul>
      <Pager what="fixtures" offset={offset} size={pageSize} total={answer.total} move={move} />
    </div>
  );
}

/** With no card to follow, some topic must stand in, or the page could not tell when the server is back. */
function Unread({ error, retry }: { error: Error; retry: () => void }): VNode {
  useTopic('live');
  return <Failed what="your fixtures" error={error} retry={retry} />;
}

/** A card's score is live, but the list is not reshuffled: the next match must not move as a thumb comes down on it. */
function Followed({ listed }: { listed: Fixture }): VNode {
  const fixture = useTopic(`fixture:${listed.id}`).get('fixture', listed.id) ?? listed;
  return (
    <li>
      <FixtureCard fixture={fixture} href={`/console/${fixture.id}`} />
    </li>
  );
}
