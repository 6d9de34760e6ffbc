import type { Tournament } from '@scorehub/client';
import { useRead } from './use-read.js';

/** A tournament's name and format, without the topic that also carries every one of its fixtures. */
export function useTournament(id: string): Tournament | undefined {
  return useRead<{ tournament: Tournament }>(`/api/tournaments/${id}`).answer?.tournament;
}
