import type { Fixture, TopicView } from '@scorehub/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useTitle } from '../frame/navigation.js';
import { groupBy } from '../grouping.js';
import { useTopic } from '../live/use-topic.js';
import { useTournament } from '../live/use-tournament.js';
import { Pager } from '../parts/pager.js';
import { Empty, Failed, Loading } from '../parts/states.js';
import { count } from '../wording.js';
import { FixtureList, inPlayingOrder } from './fixture-list.js';
import { hasTable, Standings } from './standings.js';
import { describeTournament, TournamentList } from './tournament-list.js';

/** Each tournament shown takes one of the socket's 128 topics, for its table. */
const pageSize = 8;

export function HomePage(): VNode {
  useTitle('Live now');
  const view = useTopic('live');
  const fixtures = inPlayingOrder(view.all('fixture'));
  // By id, so that tournaments keep their places as matches start and end.
  const tournaments = groupBy(fixtures, (fixture) => fixture.tournament_id).sort(([x], [y]) => (x < y ? -1 : 1));
  return (
    <>
      <header class="page-head">
        <h1>Live now</h1>
        {fixtures.length > 0 && <p class="aside">{count(fixtures.length, 'match', 'matches')} in play</p>}
      </header>
      <LiveTournaments view={view} tournaments={tournaments} />
      <section aria-label="All tournaments">
        <h2 class="heading">All tournaments</h2>
        <TournamentList revision={tournaments.map(([id]) => id).join()} />
      </section>
    </>
  );
}

function LiveTournaments({ view, tournaments }: { view: TopicView; tournaments: [string, Fixture[]][] }): VNode {
  const [wanted, move] = useState(0);
  if (view.state === 'loading') return <Loading what="live matches" />;
  if (view.state === 'failed' && view.error) return <Failed what="live matches" error={view.error} />;
  if (tournaments.length === 0) {
    return <Empty title="Nothing is being played right now">Matches appear here the moment they start. There is no need to reload.</Empty>;
  }
  const offset = wanted < tournaments.length ? wanted : 0;
  return (
    <>
      {tournaments.slice(offset, offset + pageSize).map(([id, fixtures]) => (
        <LiveTournament key={id} id={id} fixtures={fixtures} />
      ))}
      <Pager what="live tournaments" offset={offset} size={pageSize} total={tournaments.length} move={move} />
    </>
  );
}

function LiveTournament({ id, fixtures }: { id: string; fixtures: Fixture[] }): VNode {
  const tournament = useTournament(id);
  const name = tournament?.name ?? 'Tournament';
  return (
    <section aria-label={name}>
      <header class="section-head">
        <h2>
          <a href={`/t/${id}`}>{name}</a>
        </h2>
        {tournament && <p class="aside">{describeTournament(tournament)}</p>}
      </header>
      <div class="columns">
        <FixtureList what="Live matches" fixtures={fixtures} />
        {(!tournament || hasTable(tournament)) && <Standings tournamentId={id} live={fixtures} />}
      </div>
    </section>
  );
}
