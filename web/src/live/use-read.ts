import { ScorehubError } from '@scorehub/client';
import { useEffect, useState } from 'preact/hooks';
import { useCell } from '../cell.js';
import { client, currentUser } from './client.js';
import { recoveries } from './freshness.js';

export interface Read<Answer> {
  answer: Answer | undefined;
  error: Error | undefined;
  retry: () => void;
}

/**
 * Reads a route for what no topic carries. It reads again when the page is back from an outage, when the user
 * changes and when `revision` does, and shows the last answer meanwhile.
 */
export function useRead<Answer>(path: string, revision = ''): Read<Answer> {
  const user = useCell(currentUser);
  const recovery = useCell(recoveries);
  const [attempt, setAttempt] = useState(0);
  const subject = user === undefined ? null : `${user?.id ?? ''} ${path}`;
  const [held, hold] = useState<{ subject: string; answer?: Answer | undefined; error?: Error }>();

  useEffect(() => {
    if (subject === null) return undefined;
    let wanted = true;
    client.request<Answer>('GET', path).then(
      (answer) => {
        if (wanted) hold({ subject, answer });
      },
      (error: unknown) => {
        if (!wanted) return;
        const passing = error instanceof ScorehubError && error.temporary;
        hold((last) => ({ subject, error: error as Error, answer: passing && last?.subject === subject ? last.answer : undefined }));
      },
    );
    return () => {
      wanted = false;
    };
  }, [subject, path, revision, recovery, attempt]);

  const current = held?.subject === subject ? held : undefined;
  return {
    answer: current?.answer,
    error: current?.error,
    retry: () => {
      hold(undefined);
      setAttempt(attempt + 1);
    },
  };
}
