package store

import "context"

// Prune deletes what is kept only for a time: idempotency records and tombstones
// a little over the day that clients are promised, and sign-ins that have expired.
func (s *Store) Prune(ctx context.Context) error {
	return s.transact(ctx, s.requests, bulkTimeout, func(tx *Tx) error {
		var alone bool
		tx.queueRow(`SELECT pg_try_advisory_xact_lock($1, 0)`, pruneLock).into(&alone)
		if err := tx.flush(); err != nil || !alone {
			return err
		}
		tx.queue(`DELETE FROM receipts WHERE created_at < now() - interval '25 hours'`)
		tx.queue(`DELETE FROM sessions WHERE expires_at < now()`)
		tx.queue(`DELETE FROM refresh_tokens WHERE expires_at < now()`)
		tx.queue(`DELETE FROM audiences WHERE reported_at < now() - interval '1 minute'`)
		tx.becomeRelay() // last, since scores wait from here to the commit
		tx.queue(`WITH gone AS (DELETE FROM topic_entries WHERE deleted_at < now() - interval '25 hours' RETURNING topic, seq)
			UPDATE topics SET floor = greatest(floor, newest.seq)
			FROM (SELECT topic, max(seq) AS seq FROM gone GROUP BY topic) AS newest WHERE name = newest.topic`)
		return nil
	})
}
