import type { Fixture, Status } from '@scorehub/client';
import type { VNode } from 'preact';
import { useTitle } from '../frame/navigation.js';
import { useTopic } from '../live/use-topic.js';
import { Empty, PagePending } from '../parts/states.js';
import { FixtureList, inPlayingOrder } from './fixture-list.js';
import { hasTable, Standings } from './standings.js';
import { describeTournament } from './tournament-list.js';

export function TournamentPage({ id }: { id: string }): VNode {
  const view = useTopic(`tournament:${id}`);
  const tournament = view.get('tournament', id);
  useTitle(tournament?.name);
  if (!tournament) return <PagePending view={view} noun="tournament" />;

  const fixtures = inPlayingOrder(view.all('fixture'));
  const having = (...statuses: Status[]) => fixtures.filter((fixture) => statuses.includes(fixture.status));
  const live = having('live');
  return (
    <>
      <header class="page-head">
        <h1>
          <bdi>{tournament.name}</bdi>
        </h1>
        <p class="aside">{describeTournament(tournament)}</p>
      </header>
      <div class="columns tournament">
        <Fixtures title="Live now" fixtures={live} />
        {hasTable(tournament) && (
          <section class="tournament-table" aria-label="Standings">
            <h2 class="heading">Standings</h2>
            <Standings tournamentId={id} live={live} />
          </section>
        )}
        {fixtures.length === 0 && <Empty title="No fixtures yet">They appear here as soon as they are scheduled.</Empty>}
        <Fixtures title="Coming up" fixtures={having('scheduled')} />
        <Fixtures title="Results" fixtures={having('completed').reverse()} />
        <Fixtures title="Called off" fixtures={having('postponed', 'cancelled')} />
      </div>
    </>
  );
}

function Fixtures({ title, fixtures }: { title: string; fixtures: Fixture[] }): VNode | null {
  if (fixtures.length === 0) return null;
  return (
    <section>
      <h2 class="heading">{title}</h2>
      <FixtureList what={title} fixtures={fixtures} />
    </section>
  );
}
