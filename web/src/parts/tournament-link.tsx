import type { VNode } from 'preact';
import { useTournament } from '../live/use-tournament.js';

export function TournamentLink({ id }: { id: string }): VNode {
  return <a href={`/t/${id}`}>{useTournament(id)?.name ?? 'Tournament'}</a>;
}
