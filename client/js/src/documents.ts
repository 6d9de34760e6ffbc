export type Status = 'scheduled' | 'live' | 'completed' | 'postponed' | 'cancelled';

/** Team a is the home side. */
export type Side = 'a' | 'b';

export interface User {
  id: string;
  email: string;
  name: string;
  role: 'founder' | 'admin' | 'moderator' | 'viewer';
}

export interface Team {
  id: string;
  name: string;
}

export interface Tournament {
  id: string;
  name: string;
  sport: string;
  format: 'league' | 'knockout' | 'double_elimination' | 'groups_knockout' | 'swiss';
  visibility: 'public' | 'private';
  time_zone: string;
  rules: Record<string, unknown>;
  version: number;
  created_at: string;
}

export interface Fixture {
  id: string;
  tournament_id: string;
  sport: string;
  /** Null until a bracket decides it. */
  team_a: Team | null;
  team_b: Team | null;
  team_a_score: number;
  team_b_score: number;
  status: Status;
  /** Rises by one with each change. */
  version: number;
  winner: Side | null;
  scheduled_time: string | null;
  venue: string | null;
  group: string | null;
  round: string | null;
  extra: Record<string, unknown>;
}

/** A row of a leaderboard. Only the two `live_` fields count fixtures that are still running. */
export interface Row {
  id: string;
  name: string;
  group: string | null;
  position: number;
  tied: boolean;
  played: number;
  won: number;
  drawn: number;
  lost: number;
  scored: number;
  conceded: number;
  difference: number;
  points: number;
  live_position: number;
  live_points: number;
  decided_by: string | null;
}

interface Update {
  id: string;
  fixture_id: string;
  /** Null for a change made directly in the database. */
  updated_by: { id: string; name: string } | null;
  created_at: string;
}

/** One change to a fixture. */
export interface Change extends Update {
  type: 'fixture_update';
  action: 'score' | 'note' | 'event' | 'undo' | 'import' | 'edit';
  version: number;
  changes: { [Field in keyof Fixture]?: { from: Fixture[Field]; to: Fixture[Field] } };
  note: string | null;
}

/** Something that happened in a fixture and changed no score. */
export interface Incident extends Update {
  type: 'incident';
  incident_type: string;
  change_type: string;
  note: string;
  media_url: string | null;
  player_id: string | null;
}

/** What a topic holds under the key `KIND:ID`, by kind. */
export interface Documents {
  fixture: Fixture;
  tournament: Tournament;
  row: Row;
  update: Change | Incident;
}
