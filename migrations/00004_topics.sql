-- The outbox that triggers fill, and the topics that the relay makes of it.

-- +goose Up

CREATE TABLE outbox (
    id            bigint GENERATED ALWAYS AS IDENTITY,
    bulk          boolean NOT NULL DEFAULT (current_action() = 'import'), -- waits behind live scores
    tournament_id uuid NOT NULL,
    kind          text NOT NULL, -- tournament, team, fixture or incident
    entity_id     uuid NOT NULL,
    version       integer,       -- of a fixture, when the change belongs in its feed
    created_at    timestamptz NOT NULL DEFAULT clock_timestamp(),
    retry_at      timestamptz,   -- set on a row that could not be rendered,
    error         text,          -- with the reason
    PRIMARY KEY (bulk, id)
) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000, vacuum_truncate = false);

CREATE TABLE topics (
    name        text COLLATE "C" PRIMARY KEY,
    seq         bigint NOT NULL,
    floor       bigint NOT NULL DEFAULT 0, -- tombstones up to here are gone
    public      boolean NOT NULL,
    feed_length bigint NOT NULL DEFAULT 0  -- feed documents ever added
) WITH (fillfactor = 50);
INSERT INTO topics (name, seq, public) VALUES ('live', 1, true);

-- There is no index on seq: it would be rewritten by every change, to speed up
-- only the rare repair of one topic.
CREATE TABLE topic_entries (
    topic      text COLLATE "C" NOT NULL,
    key        text COLLATE "C" NOT NULL,
    seq        bigint NOT NULL,
    data       text,        -- the document as it is sent; null in a tombstone
    feed_place bigint,      -- its place in the topic's feed, while it is in it
    deleted_at timestamptz,
    PRIMARY KEY (topic, key)
) WITH (fillfactor = 70);
CREATE INDEX ON topic_entries (topic, feed_place) WHERE feed_place IS NOT NULL;
CREATE INDEX ON topic_entries (deleted_at) WHERE deleted_at IS NOT NULL;

-- How many each node has watching each tournament. Nodes rewrite it every few
-- seconds, so it need not outlive a crash.
CREATE UNLOGGED TABLE audiences (
    node_id       uuid NOT NULL,
    tournament_id uuid NOT NULL,
    watching      integer NOT NULL,
    reported_at   timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (node_id, tournament_id)
);

-- +goose StatementBegin
-- Fixtures are written so often that one trigger does the work of record_version too.
CREATE FUNCTION record_fixture() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
DECLARE
    action text := current_action();
BEGIN
    IF TG_OP = 'DELETE' THEN
        DELETE FROM versions WHERE entity_id = OLD.id;
        INSERT INTO outbox (tournament_id, kind, entity_id, bulk) VALUES (OLD.tournament_id, 'fixture', OLD.id, OLD.status <> 'live');
    ELSIF NEW.version IS DISTINCT FROM OLD.version THEN
        INSERT INTO versions (entity_id, version_number, entity_type, tournament_id, action, note, data, created_by)
        VALUES (NEW.id, NEW.version, 'fixture', NEW.tournament_id, action,
                nullif(current_setting('app.note', true), ''), to_jsonb(NEW), caller_id());
        INSERT INTO outbox (tournament_id, kind, entity_id, version, bulk)
        VALUES (NEW.tournament_id, 'fixture', NEW.id, nullif(NEW.version, 1), action = 'import');
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION announce_team() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
    INSERT INTO outbox (tournament_id, kind, entity_id)
    VALUES (coalesce(NEW.tournament_id, OLD.tournament_id), 'team', coalesce(NEW.id, OLD.id));
    IF NEW.name <> OLD.name THEN
        INSERT INTO outbox (tournament_id, kind, entity_id)
        SELECT tournament_id, 'fixture', id FROM fixtures WHERE team_a_id = NEW.id OR team_b_id = NEW.id;
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION announce_tournament() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
    INSERT INTO outbox (tournament_id, kind, entity_id)
    VALUES (coalesce(NEW.id, OLD.id), 'tournament', coalesce(NEW.id, OLD.id));
    IF (NEW.sport, NEW.visibility) <> (OLD.sport, OLD.visibility) THEN
        INSERT INTO outbox (tournament_id, kind, entity_id, bulk)
        SELECT tournament_id, 'fixture', id, status <> 'live' FROM fixtures WHERE tournament_id = NEW.id;
    END IF;
    RETURN NULL;
END $$;

CREATE FUNCTION announce_incident() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
    INSERT INTO outbox (tournament_id, kind, entity_id)
    SELECT tournament_id, 'incident', NEW.id FROM fixtures WHERE id = NEW.fixture_id;
    RETURN NULL;
END $$;

CREATE FUNCTION wake_relay() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    PERFORM pg_notify('scorehub_outbox', '');
    RETURN NULL;
END $$;
-- +goose StatementEnd

CREATE TRIGGER record AFTER INSERT OR UPDATE OR DELETE ON fixtures FOR EACH ROW EXECUTE FUNCTION record_fixture();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON teams FOR EACH ROW EXECUTE FUNCTION announce_team();
CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON tournaments FOR EACH ROW EXECUTE FUNCTION announce_tournament();
CREATE TRIGGER announce AFTER INSERT ON incidents FOR EACH ROW EXECUTE FUNCTION announce_incident();

-- NOTIFY takes a database-wide lock at commit, so the server's own transactions
-- set app.wakes_relay and wake their node's relay once they have committed.
CREATE TRIGGER wake_relay AFTER INSERT ON outbox FOR EACH STATEMENT
    WHEN (current_setting('app.wakes_relay', true) IS DISTINCT FROM 'on') EXECUTE FUNCTION wake_relay();
