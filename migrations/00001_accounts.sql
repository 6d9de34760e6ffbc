-- The installation, the role that requests run as, and people's accounts.

-- +goose Up

-- +goose StatementBegin
DO $$
BEGIN
    -- Roles belong to the whole cluster, so another database may be making this one now.
    BEGIN
        IF NOT EXISTS (SELECT FROM pg_roles WHERE rolname = 'scorehub_app') THEN
            CREATE ROLE scorehub_app NOLOGIN;
        END IF;
    EXCEPTION WHEN duplicate_object OR unique_violation THEN
        NULL;
    END;
    BEGIN
        SET LOCAL ROLE scorehub_app;
        RESET ROLE;
    EXCEPTION WHEN insufficient_privilege THEN
        GRANT scorehub_app TO CURRENT_USER;
    END;

    -- fold compares names in any letter case. It uses ICU where the server has
    -- it, because lower() in the C locale knows only ASCII.
    EXECUTE format(
        'CREATE FUNCTION fold(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE RETURN lower($1 COLLATE %I) COLLATE "C"',
        coalesce((SELECT collname FROM pg_collation WHERE collname = 'und-x-icu'), 'default'));
END $$;
-- +goose StatementEnd

CREATE DOMAIN short_text AS text CHECK (char_length(VALUE) BETWEEN 1 AND 200);

-- One row, written by the first node to start.
CREATE TABLE installation (
    only_row    boolean PRIMARY KEY DEFAULT true CHECK (only_row),
    id          uuid    NOT NULL DEFAULT gen_random_uuid(),
    epoch       uuid    NOT NULL DEFAULT gen_random_uuid(), -- a new one makes every cursor unusable
    signing_key bytea   NOT NULL,
    demo        boolean NOT NULL
);

CREATE TABLE users (
    id              uuid PRIMARY KEY DEFAULT gen_random_uuid(),
    email           text NOT NULL CONSTRAINT users_email_key UNIQUE,
    name            short_text NOT NULL,
    password_hash   text NOT NULL,
    role            text NOT NULL CHECK (role IN ('founder', 'admin', 'moderator', 'viewer')),
    permissions     text[] NOT NULL DEFAULT '{}',
    assigned_sports text[] DEFAULT '{}', -- null means all
    assigned_venues text[],              -- null means all
    organization    short_text,
    active          boolean NOT NULL DEFAULT true,
    last_login      timestamptz,
    created_at      timestamptz NOT NULL DEFAULT now()
);
CREATE UNIQUE INDEX users_one_founder ON users (role) WHERE role = 'founder';

-- What anyone may know of a person. An email address typed as a name is not shown.
CREATE VIEW people AS
    SELECT id, CASE WHEN name ~ '\S@\S' THEN initcap(role) ELSE name END AS name FROM users;

-- One sign-in. Deleting the row revokes its tokens.
CREATE TABLE sessions (
    id         uuid PRIMARY KEY,
    user_id    uuid NOT NULL REFERENCES users ON DELETE CASCADE,
    created_at timestamptz NOT NULL DEFAULT now(),
    expires_at timestamptz NOT NULL
);
CREATE INDEX ON sessions (user_id);

-- Used tokens are kept until they expire: seeing one again means that it was stolen.
CREATE TABLE refresh_tokens (
    hash       bytea PRIMARY KEY,
    session_id uuid NOT NULL REFERENCES sessions ON DELETE CASCADE,
    used       boolean NOT NULL DEFAULT false,
    expires_at timestamptz NOT NULL
);
CREATE INDEX ON refresh_tokens (session_id);

-- The caller, or null. A local setting reads '' once its transaction has ended.
CREATE FUNCTION caller_id() RETURNS uuid LANGUAGE sql STABLE
    RETURN nullif(current_setting('app.current_user_id', true), '')::uuid;
