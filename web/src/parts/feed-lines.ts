import type { Change, Fixture, Incident, Status } from '@scorehub/client';
import { label, pointName, signed, teamName } from '../wording.js';

/** One entry of a fixture's feed, in words. */
export interface FeedLine {
  update: Change | Incident;
  kind: 'point' | 'status' | 'correction' | 'note';
  title: string;
  /** The score just after a change, where that is news. */
  score?: string | undefined;
}

const statusChanges: Record<Status, string> = {
  scheduled: 'Set back to not started',
  live: 'Under way',
  completed: 'Finished',
  postponed: 'Postponed',
  cancelled: 'Cancelled',
};

/** Newest first. Changes keep the order of their versions, which their clock times need not. */
export function feedLines(fixture: Fixture, updates: (Change | Incident)[]): FeedLine[] {
  const time = (update: Change | Incident) => Date.parse(update.created_at);
  const changes = updates.filter((update) => update.type === 'fixture_update').sort((x, y) => y.version - x.version);
  const incidents = updates.filter((update) => update.type === 'incident').sort((x, y) => time(y) - time(x));

  const lines: FeedLine[] = [];
  // A change names only what it changed, so the other side's score comes from walking back from the present.
  let { team_a_score: a, team_b_score: b } = fixture;
  for (const change of changes) {
    const later = incidents.filter((incident) => time(incident) > time(change));
    lines.push(...incidents.splice(0, later.length).map(incidentLine));
    const { team_a_score, team_b_score, status } = change.changes;
    const newsworthy = Boolean(team_a_score ?? team_b_score) || status?.to === 'completed';
    const score = newsworthy ? `${team_a_score?.to ?? a}–${team_b_score?.to ?? b}` : undefined;
    lines.push({ update: change, score, ...describe(fixture, change) });
    a = team_a_score?.from ?? a;
    b = team_b_score?.from ?? b;
  }
  return [...lines, ...incidents.map(incidentLine)];
}

function incidentLine(incident: Incident): FeedLine {
  const { change_type } = incident;
  return { update: incident, kind: 'note', title: change_type === 'manual' ? 'Note' : label(change_type) };
}

function describe(fixture: Fixture, { action, changes }: Change): Pick<FeedLine, 'kind' | 'title'> {
  const gain = (change?: { from: number; to: number }) => (change ? change.to - change.from : 0);
  const a = gain(changes.team_a_score);
  const b = gain(changes.team_b_score);

  if (action === 'undo') return { kind: 'correction', title: 'Last change undone' };
  if (a < 0 || b < 0) return { kind: 'correction', title: 'Score corrected' };
  if (changes.status && (changes.status.to !== 'live' || a + b === 0)) {
    const reopened = changes.status.to === 'live' && changes.status.from === 'completed';
    return { kind: 'status', title: reopened ? 'Reopened' : statusChanges[changes.status.to] };
  }
  if (a > 0 && b > 0) return { kind: 'point', title: 'Score updated' };
  if (a + b > 0) {
    const what = a + b === 1 ? pointName(fixture.sport) : signed(a + b);
    return { kind: 'point', title: `${what} for ${teamName(fixture, a > 0 ? 'a' : 'b')}` };
  }
  return { kind: 'note', title: changes.scheduled_time ? 'Rescheduled' : 'Details updated' };
}
