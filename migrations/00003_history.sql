-- Versions: the audit trail and the undo stack. Triggers write them, so a change
-- from any source is recorded, and fails if it cannot be.
--
-- A writer describes its change in two local settings: app.action and app.note.

-- +goose Up

CREATE TABLE versions (
    entity_id      uuid NOT NULL,
    version_number integer NOT NULL,
    entity_type    text NOT NULL, -- fixture, team or tournament
    tournament_id  uuid NOT NULL,
    id             uuid NOT NULL DEFAULT gen_random_uuid(),
    action         text NOT NULL,
    note           text,
    data           jsonb NOT NULL, -- the whole row
    created_by     uuid,           -- null for a change made outside the server
    created_at     timestamptz NOT NULL DEFAULT clock_timestamp(),
    PRIMARY KEY (entity_id, version_number)
);
CREATE INDEX ON versions (created_by, created_at);

CREATE FUNCTION current_action() RETURNS text LANGUAGE sql STABLE
    RETURN coalesce(nullif(current_setting('app.action', true), ''), 'edit');

-- +goose StatementBegin
CREATE FUNCTION next_version() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF TG_OP = 'INSERT' THEN
        NEW.version := 1;
    ELSIF NEW.id <> OLD.id THEN
        RAISE EXCEPTION 'an id cannot change';
    ELSIF NEW IS DISTINCT FROM OLD THEN
        NEW.version := OLD.version + 1;
    END IF;
    RETURN NEW;
END $$;
-- +goose StatementEnd
CREATE TRIGGER next_version BEFORE INSERT OR UPDATE ON tournaments FOR EACH ROW EXECUTE FUNCTION next_version();
CREATE TRIGGER next_version BEFORE INSERT OR UPDATE ON teams FOR EACH ROW EXECUTE FUNCTION next_version();

-- +goose StatementBegin
CREATE FUNCTION next_fixture_version() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
    action text := current_action();
    rescored boolean;
BEGIN
    IF TG_OP = 'INSERT' THEN
        NEW.version := 1;
        NEW.undo_to := NULL;
        NEW.completed_at := CASE WHEN NEW.status = 'completed' THEN now() END;
        RETURN NEW;
    END IF;
    IF NEW IS NOT DISTINCT FROM OLD THEN
        RETURN NEW;
    END IF;
    IF (NEW.id, NEW.tournament_id) <> (OLD.id, OLD.tournament_id) THEN
        RAISE EXCEPTION 'a fixture keeps its id and its tournament';
    END IF;

    NEW.version := OLD.version + 1;
    IF NEW.status <> OLD.status THEN
        NEW.completed_at := CASE WHEN NEW.status = 'completed' THEN now() END;
    END IF;

    -- The undo stack is a chain through the versions. A change that leaves the
    -- score alone, such as a new venue, is no step in it.
    rescored := (NEW.team_a_score, NEW.team_b_score, NEW.status, NEW.extra)
             <> (OLD.team_a_score, OLD.team_b_score, OLD.status, OLD.extra);
    IF action = 'undo' THEN
        NEW.undo_to := (SELECT (data->>'undo_to')::integer FROM versions
                        WHERE entity_id = OLD.id AND version_number = OLD.undo_to);
    ELSIF action = 'import' AND rescored THEN
        NEW.undo_to := NULL;
    ELSIF action IN ('score', 'event') OR rescored THEN
        NEW.undo_to := OLD.version;
    END IF;
    RETURN NEW;
END $$;
-- +goose StatementEnd
CREATE TRIGGER next_version BEFORE INSERT OR UPDATE ON fixtures FOR EACH ROW EXECUTE FUNCTION next_fixture_version();

-- Its argument is the entity's type.
-- +goose StatementBegin
CREATE FUNCTION record_version() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
DECLARE
    data jsonb;
BEGIN
    IF TG_OP = 'DELETE' THEN
        DELETE FROM versions WHERE entity_id = OLD.id;
    ELSIF NEW.version IS DISTINCT FROM OLD.version THEN
        data := to_jsonb(NEW);
        INSERT INTO versions (entity_id, version_number, entity_type, tournament_id, action, note, data, created_by)
        VALUES (NEW.id, NEW.version, TG_ARGV[0], coalesce((data->>'tournament_id')::uuid, NEW.id), current_action(),
                nullif(current_setting('app.note', true), ''), data, caller_id());
    END IF;
    RETURN NULL;
END $$;
-- +goose StatementEnd
CREATE TRIGGER record_version AFTER INSERT OR UPDATE OR DELETE ON tournaments
    FOR EACH ROW EXECUTE FUNCTION record_version('tournament');
CREATE TRIGGER record_version AFTER INSERT OR UPDATE OR DELETE ON teams
    FOR EACH ROW EXECUTE FUNCTION record_version('team');
