import type { Fixture, Row, Tournament } from '@scorehub/client';
import type { VNode } from 'preact';
import { groupBy } from '../grouping.js';
import { useTopic } from '../live/use-topic.js';
import { Crest } from '../parts/crest.js';
import { useGlide } from '../parts/motion.js';
import { Empty, Failed, Loading } from '../parts/states.js';
import { count, signed, stage } from '../wording.js';

/** Knockout fixtures count in no table. */
export function hasTable({ format }: Tournament): boolean {
  return format !== 'knockout' && format !== 'double_elimination';
}

/** A tournament's tables as they stand. `live` is its running fixtures, whose teams are marked. */
export function Standings({ tournamentId, live }: { tournamentId: string; live: Fixture[] }): VNode {
  const view = useTopic(`leaderboard:${tournamentId}`);
  if (view.state === 'loading') return <Loading what="the table" />;
  if (view.state === 'failed' && view.error) return <Failed what="the table" error={view.error} />;

  const rows = view.all('row').sort((x, y) => x.live_position - y.live_position || x.name.localeCompare(y.name));
  if (rows.length === 0) return <Empty title="No table yet">It appears once teams have been entered.</Empty>;

  const playing = new Set(live.flatMap((fixture) => [fixture.team_a?.id, fixture.team_b?.id]));
  const groups = groupBy(rows, (row) => row.group ?? '').sort(([x], [y]) => x.localeCompare(y, undefined, { numeric: true }));
  return (
    <div class="stack">
      {groups.map(([group, members]) => (
        <Table key={group} title={group ? stage('Group', group) : 'Table'} rows={members} playing={playing} />
      ))}
    </div>
  );
}

const tallies = [
  { field: 'played', short: 'P', name: 'Played' },
  { field: 'won', short: 'W', name: 'Won' },
  { field: 'drawn', short: 'D', name: 'Drawn' },
  { field: 'lost', short: 'L', name: 'Lost' },
] as const;

function Table({ title, rows, playing }: { title: string; rows: Row[]; playing: Set<string | undefined> }): VNode {
  const body = useGlide<HTMLTableSectionElement>(rows.map((row) => row.id).join());
  const inPlay = rows.some((row) => playing.has(row.id));
  return (
    <div class="standings panel">
      <table aria-label={title}>
        <thead>
          <tr>
            <th scope="col" class="position" aria-label="Position">
              #
            </th>
            <th scope="col" class="team">
              {title === 'Table' ? 'Team' : title}
            </th>
            {tallies.map(({ field, short, name }) => (
              <th key={field} scope="col" class={field}>
                <abbr title={name}>{short}</abbr>
              </th>
            ))}
            <th scope="col">
              <abbr title="Score difference">+/−</abbr>
            </th>
            <th scope="col" class="points">
              <abbr title="Points">Pts</abbr>
            </th>
          </tr>
        </thead>
        <tbody ref={body}>
          {rows.map((row) => (
            <TableRow key={row.id} row={row} playing={playing.has(row.id)} />
          ))}
        </tbody>
      </table>
      {inPlay && <p class="aside">As it stands: positions and points count the matches being played.</p>}
    </div>
  );
}

function TableRow({ row, playing }: { row: Row; playing: boolean }): VNode {
  const climb = row.position - row.live_position;
  const atStake = row.live_points - row.points;
  return (
    <tr class={playing ? 'playing' : undefined}>
      <td class="position">
        {row.live_position}
        {climb !== 0 && (
          <span
            class={climb > 0 ? 'move up' : 'move down'}
            role="img"
            aria-label={`${climb > 0 ? 'up' : 'down'} ${count(Math.abs(climb), 'place', 'places')}`}
          />
        )}
      </td>
      <th scope="row" class="team">
        <span class="team-line">
          <Crest name={row.name} />
          <bdi class="team-name">{row.name}</bdi>
          {atStake !== 0 && <span class="at-stake">{signed(Math.round(atStake * 100) / 100)}</span>}
        </span>
      </th>
      {tallies.map(({ field }) => (
        <td key={field} class={field}>
          {row[field]}
        </td>
      ))}
      <td>{signed(row.difference)}</td>
      <td class="points">{row.live_points}</td>
    </tr>
  );
}
