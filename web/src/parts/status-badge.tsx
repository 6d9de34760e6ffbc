import type { Fixture } from '@scorehub/client';
import type { VNode } from 'preact';
import { moment, statusNames } from '../wording.js';

export function StatusBadge({ fixture: { status, scheduled_time } }: { fixture: Fixture }): VNode {
  return (
    <span class="badge" data-status={status}>
      {status === 'scheduled' && scheduled_time ? moment(scheduled_time) : statusNames[status]}
    </span>
  );
}
