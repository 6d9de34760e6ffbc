import type { Tournament } from '@scorehub/client';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { useRead } from '../live/use-read.js';
import { Pager } from '../parts/pager.js';
import { Empty, Failed, Loading } from '../parts/states.js';
import { formatNames, label } from '../wording.js';

const pageSize = 24;

export function describeTournament({ sport, format, visibility }: Tournament): string {
  return [label(sport), formatNames[format], visibility === 'private' && 'Private'].filter(Boolean).join(' · ');
}

/** Every tournament that the reader may see. No topic lists them, so it is read again when `revision` changes. */
export function TournamentList({ revision }: { revision: string }): VNode {
  const [offset, move] = useState(0);
  const { answer, error, retry } = useRead<{ tournaments: Tournament[]; total: number }>(
    `/api/tournaments?limit=${pageSize}&offset=${offset}`,
    revision,
  );
  if (!answer) return error ? <Failed what="the tournaments" error={error} retry={retry} /> : <Loading what="the tournaments" />;
  if (answer.total === 0) return <Empty title="No tournaments yet">They are listed here as soon as an organizer creates one.</Empty>;
  return (
    <div>
      <ul class="tournaments">
        {answer.tournaments.map((tournament) => (
          <li key={tournament.id}>
            <a class="panel" href={`/t/${tournament.id}`}>
              <bdi class="team-name">{tournament.name}</bdi>
              <span class="aside">{describeTournament(tournament)}</span>
            </a>
          </li>
        ))}
      </ul>
      <Pager what="tournaments" offset={offset} size={pageSize} total={answer.total} move={move} />
    </div>
  );
}
