-- Tournaments, their staff, teams and fixtures.

-- +goose Up

CREATE TABLE tournaments (
    id         uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    name       short_text NOT NULL,
    sport      short_text NOT NULL,
    format     text NOT NULL DEFAULT 'league',
    visibility text NOT NULL DEFAULT 'public' CHECK (visibility IN ('public', 'private')),
    time_zone  text NOT NULL DEFAULT 'UTC' CHECK (timezone(time_zone, timestamptz '2000-01-01Z') IS NOT NULL),
    rules      jsonb NOT NULL,
    owner_id   uuid DEFAULT caller_id() REFERENCES users ON DELETE SET NULL,
    version    integer NOT NULL DEFAULT 1,
    created_at timestamptz NOT NULL DEFAULT now()
);

CREATE TABLE members (
    tournament_id uuid NOT NULL REFERENCES tournaments ON DELETE CASCADE,
    user_id       uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    role          text NOT NULL CHECK (role IN ('admin', 'moderator', 'assistant', 'observer', 'player', 'spectator')),
    overrides     jsonb NOT NULL DEFAULT '{}', -- {"can_…": boolean}, where it departs from the role
    venues        text[],                      -- null means all
    PRIMARY KEY (tournament_id, user_id)
);
CREATE INDEX ON members (user_id);

-- +goose StatementBegin
CREATE FUNCTION enrol_owner() RETURNS trigger LANGUAGE plpgsql SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
    INSERT INTO members (tournament_id, user_id, role) VALUES (NEW.id, NEW.owner_id, 'admin');
    RETURN NULL;
END $$;
-- +goose StatementEnd
CREATE TRIGGER enrol_owner AFTER INSERT ON tournaments
    FOR EACH ROW WHEN (NEW.owner_id IS NOT NULL) EXECUTE FUNCTION enrol_owner();

CREATE TABLE teams (
    id            uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    tournament_id uuid NOT NULL REFERENCES tournaments ON DELETE CASCADE,
    name          short_text NOT NULL,
    group_name    short_text,
    seed          integer,
    version       integer NOT NULL DEFAULT 1,
    UNIQUE (id, tournament_id)
);
CREATE UNIQUE INDEX teams_name_key ON teams (tournament_id, fold(name));

-- Domains, unlike table constraints, are checked only when their column is set.
CREATE DOMAIN score AS integer CHECK (VALUE BETWEEN 0 AND 9999);
CREATE DOMAIN fixture_status AS text CHECK (VALUE IN ('scheduled', 'live', 'completed', 'postponed', 'cancelled'));
CREATE DOMAIN printable_time AS timestamptz CHECK (VALUE >= '0001-01-01Z' AND VALUE < '10000-01-01Z');
CREATE DOMAIN json_document AS jsonb CHECK (jsonb_typeof(VALUE) = 'object');

CREATE TABLE fixtures (
    id             uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    tournament_id  uuid NOT NULL REFERENCES tournaments ON DELETE CASCADE,
    team_a_id      uuid,
    team_b_id      uuid,
    team_a_score   score NOT NULL DEFAULT 0,
    team_b_score   score NOT NULL DEFAULT 0,
    status         fixture_status NOT NULL DEFAULT 'scheduled',
    extra          json_document NOT NULL DEFAULT '{}',
    scheduled_time printable_time,
    venue          short_text,
    group_name     short_text,
    round          short_text,
    knockout       boolean NOT NULL DEFAULT false,
    entered        bigint GENERATED ALWAYS AS IDENTITY, -- orders fixtures that have the same time
    -- Triggers keep these three.
    version        integer NOT NULL DEFAULT 1,
    undo_to        integer, -- the version whose score an undo would restore
    completed_at   timestamptz,
    FOREIGN KEY (team_a_id, tournament_id) REFERENCES teams (id, tournament_id),
    FOREIGN KEY (team_b_id, tournament_id) REFERENCES teams (id, tournament_id)
) WITH (fillfactor = 80);
CREATE INDEX ON fixtures (tournament_id, scheduled_time, entered);
CREATE INDEX ON fixtures (team_a_id);
CREATE INDEX ON fixtures (team_b_id);

-- A final result is changed only by can_override_matches.
CREATE FUNCTION is_final(completed_at timestamptz) RETURNS boolean LANGUAGE sql STABLE
    RETURN coalesce(completed_at <= now() - interval '15 minutes', false);

CREATE TABLE incidents (
    id            uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    fixture_id    uuid NOT NULL REFERENCES fixtures ON DELETE CASCADE,
    incident_type short_text NOT NULL,
    change_type   short_text NOT NULL,
    note          text NOT NULL CHECK (char_length(note) <= 500),
    media_url     text,
    player_id     uuid,
    created_by    uuid DEFAULT caller_id() REFERENCES users ON DELETE SET NULL,
    created_at    timestamptz NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX ON incidents (fixture_id, created_at);
CREATE INDEX ON incidents (created_by, created_at);

-- The first answer to each idempotency key. It has no foreign keys, which would
-- lock the user's row on every write; rows leave by age.
CREATE TABLE receipts (
    user_id      uuid NOT NULL DEFAULT caller_id(),
    fixture_id   uuid NOT NULL,
    key          text COLLATE "C" NOT NULL,
    request_hash bytea NOT NULL,
    answer       text NOT NULL,
    created_at   timestamptz NOT NULL DEFAULT now(),
    PRIMARY KEY (fixture_id, user_id, key)
);

-- Turns an UPDATE of too few rows into an error, so that a COMMIT sent behind it
-- in the same pipeline commits nothing.
-- +goose StatementBegin
CREATE FUNCTION expect_rows(affected bigint, wanted bigint) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
    IF affected <> wanted THEN
        RAISE EXCEPTION 'changed % rows of %', affected, wanted USING ERRCODE = 'serialization_failure';
    END IF;
END $$;
-- +goose StatementEnd
