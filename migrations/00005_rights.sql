-- Row-level security for scorehub_app. Each function restates the one of the
-- same name in the Go package auth, and a generated test holds the two equal.
-- The policies catch a handler's mistake; they are no defence against injected SQL.

-- +goose Up

-- +goose StatementBegin
CREATE FUNCTION holds(permission text) RETURNS boolean
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
    RETURN EXISTS (SELECT FROM users WHERE id = caller_id() AND active
                   AND (role = 'founder' OR role <> 'viewer' AND permission = ANY (permissions)));
END $$;

CREATE FUNCTION runs_platform() RETURNS boolean
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
    RETURN EXISTS (SELECT FROM users WHERE id = caller_id() AND active AND role IN ('founder', 'admin'));
END $$;

-- The caller's membership; all null for an outsider.
CREATE FUNCTION membership(tournament uuid) RETURNS members
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
    RETURN (SELECT m FROM members m JOIN users u ON u.id = m.user_id AND u.active
            WHERE m.tournament_id = tournament AND m.user_id = caller_id());
END $$;

CREATE FUNCTION member_has(member members, flag text) RETURNS boolean LANGUAGE sql IMMUTABLE
    RETURN coalesce((member.overrides->flag)::boolean, CASE member.role
        WHEN 'admin' THEN true
        WHEN 'moderator' THEN flag IN ('can_manage_scores', 'can_reschedule_matches')
        WHEN 'assistant' THEN flag IN ('can_manage_scores', 'can_verify_scores')
        ELSE false END);

CREATE FUNCTION covers(assigned text[], name text) RETURNS boolean LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
    one text;
BEGIN
    IF assigned IS NULL THEN
        RETURN true;
    END IF;
    FOREACH one IN ARRAY assigned LOOP
        IF one = name OR fold(one) = fold(name) THEN
            RETURN true;
        END IF;
    END LOOP;
    RETURN false;
END $$;

CREATE FUNCTION can_see(tournament uuid) RETURNS boolean
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
    PERFORM FROM tournaments WHERE id = tournament AND visibility = 'public';
    RETURN FOUND OR runs_platform() OR (membership(tournament)).role IS NOT NULL;
END $$;

CREATE FUNCTION can_edit(tournament uuid) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN runs_platform() OR (membership(tournament)).role IS NOT DISTINCT FROM 'admin'
        OR holds('canManageContent') AND can_see(tournament);
END $$;

CREATE FUNCTION is_staff(tournament uuid) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN runs_platform() OR coalesce((membership(tournament)).role NOT IN ('player', 'spectator'), false);
END $$;

CREATE FUNCTION has_flag(tournament uuid, flag text) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
    RETURN runs_platform() OR member_has(membership(tournament), flag)
        OR flag = 'can_manage_players' AND holds('canManageContent') AND can_see(tournament);
END $$;

CREATE FUNCTION can_score(tournament uuid, venue text) RETURNS boolean
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = public, pg_temp AS $$
DECLARE
    u record;
    t record;
    member members;
BEGIN
    SELECT role, assigned_sports, assigned_venues INTO u FROM users WHERE id = caller_id() AND active;
    IF NOT FOUND OR u.role IN ('founder', 'admin') THEN
        RETURN FOUND;
    END IF;
    IF u.role = 'moderator' AND covers(u.assigned_venues, venue) THEN
        SELECT sport, visibility INTO t FROM tournaments WHERE id = tournament;
        IF covers(u.assigned_sports, t.sport) AND (t.visibility = 'public' OR can_see(tournament)) THEN
            RETURN true;
        END IF;
    END IF;
    member := membership(tournament);
    RETURN member_has(member, 'can_manage_scores') AND covers(member.venues, venue);
END $$;

-- A policy cannot compare a row with its former self, so a trigger says which
-- columns of a fixture go with which right. Its name makes it run first.
CREATE FUNCTION guard_fixture() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
    IF (NEW.scheduled_time, NEW.venue, NEW.group_name, NEW.round, NEW.knockout) IS DISTINCT FROM
       (OLD.scheduled_time, OLD.venue, OLD.group_name, OLD.round, OLD.knockout)
       AND NOT has_flag(OLD.tournament_id, 'can_manage_schedule') THEN
        RAISE insufficient_privilege USING MESSAGE = 'moving a fixture needs can_manage_schedule';
    END IF;
    IF (NEW.team_a_score, NEW.team_b_score, NEW.status, NEW.extra) <>
       (OLD.team_a_score, OLD.team_b_score, OLD.status, OLD.extra) THEN
        IF NOT can_score(OLD.tournament_id, OLD.venue) THEN
            RAISE insufficient_privilege USING MESSAGE = 'the caller may not score this fixture';
        END IF;
        IF is_final(OLD.completed_at) AND NOT has_flag(OLD.tournament_id, 'can_override_matches') THEN
            RAISE insufficient_privilege USING MESSAGE = 'changing a final result needs can_override_matches';
        END IF;
    END IF;
    RETURN NEW;
END $$;

-- The stored table of a tournament, or null while the outbox holds a change to it.
CREATE FUNCTION settled_table(tournament uuid) RETURNS text[]
LANGUAGE plpgsql STABLE SECURITY DEFINER SET search_path = public, pg_temp AS $$
BEGIN
    IF NOT can_see(tournament) OR EXISTS (SELECT FROM outbox WHERE tournament_id = tournament) THEN
        RETURN NULL;
    END IF;
    RETURN ARRAY(SELECT data FROM topic_entries WHERE topic = 'leaderboard:' || tournament AND data IS NOT NULL);
END $$;
-- +goose StatementEnd

CREATE TRIGGER guard BEFORE UPDATE ON fixtures
    FOR EACH ROW WHEN (current_user = 'scorehub_app') EXECUTE FUNCTION guard_fixture();

GRANT USAGE ON SCHEMA public TO scorehub_app;
GRANT SELECT ON people TO scorehub_app;

ALTER TABLE users ENABLE ROW LEVEL SECURITY;
GRANT INSERT, SELECT (id, email, name, role, permissions, assigned_sports, assigned_venues, organization,
                      active, last_login, created_at) ON users TO scorehub_app;
CREATE POLICY read ON users FOR SELECT USING (id = caller_id() OR role <> 'viewer' AND holds('canManageModerators'));
CREATE POLICY appoint ON users FOR INSERT WITH CHECK (
    runs_platform() AND holds('canManageModerators') AND role IN ('admin', 'moderator')
    AND NOT EXISTS (SELECT FROM unnest(permissions) AS granted WHERE NOT holds(granted)));

ALTER TABLE sessions ENABLE ROW LEVEL SECURITY;
GRANT SELECT, DELETE ON sessions TO scorehub_app;
CREATE POLICY own ON sessions USING (user_id = caller_id());

ALTER TABLE tournaments ENABLE ROW LEVEL SECURITY;
GRANT SELECT, INSERT, DELETE, UPDATE (name, visibility, time_zone, rules) ON tournaments TO scorehub_app;
CREATE POLICY read ON tournaments FOR SELECT USING (visibility = 'public' OR can_see(id));
CREATE POLICY add ON tournaments FOR INSERT
    WITH CHECK (owner_id = caller_id() AND (runs_platform() OR holds('canManageContent')));
CREATE POLICY change ON tournaments FOR UPDATE USING (can_edit(id));
CREATE POLICY remove ON tournaments FOR DELETE USING (has_flag(id, 'can_delete_tournament'));

ALTER TABLE members ENABLE ROW LEVEL SECURITY;
GRANT SELECT ON members TO scorehub_app;
CREATE POLICY own ON members FOR SELECT USING (user_id = caller_id());

-- Reading what is in a tournament goes by the policy on tournaments. As a subquery, and
-- not a function, that is decided once for each tournament in a long list.
ALTER TABLE teams ENABLE ROW LEVEL SECURITY;
GRANT SELECT, INSERT ON teams TO scorehub_app;
CREATE POLICY read ON teams FOR SELECT USING (EXISTS (SELECT FROM tournaments t WHERE t.id = tournament_id));
-- A fixture that names a new team makes it.
CREATE POLICY add ON teams FOR INSERT
    WITH CHECK (has_flag(tournament_id, 'can_manage_players') OR has_flag(tournament_id, 'can_manage_schedule'));

ALTER TABLE fixtures ENABLE ROW LEVEL SECURITY;
GRANT SELECT, INSERT, UPDATE (team_a_score, team_b_score, status, extra, version,
                              scheduled_time, venue, group_name, round, knockout) ON fixtures TO scorehub_app;
CREATE POLICY read ON fixtures FOR SELECT USING (EXISTS (SELECT FROM tournaments t WHERE t.id = tournament_id));
CREATE POLICY add ON fixtures FOR INSERT WITH CHECK (
    has_flag(tournament_id, 'can_manage_schedule')
    AND ((team_a_score, team_b_score) = (0, 0) AND status NOT IN ('live', 'completed') OR can_score(tournament_id, venue)));
-- The new row is checked by the trigger guard.
CREATE POLICY change ON fixtures FOR UPDATE
    USING (can_score(tournament_id, venue) OR has_flag(tournament_id, 'can_manage_schedule')) WITH CHECK (true);

ALTER TABLE incidents ENABLE ROW LEVEL SECURITY;
GRANT SELECT, INSERT ON incidents TO scorehub_app;
CREATE POLICY read ON incidents FOR SELECT USING (EXISTS (SELECT FROM fixtures f WHERE f.id = fixture_id));
CREATE POLICY add ON incidents FOR INSERT WITH CHECK (
    created_by = caller_id()
    AND EXISTS (SELECT FROM fixtures f WHERE f.id = fixture_id AND can_score(f.tournament_id, f.venue)));

ALTER TABLE versions ENABLE ROW LEVEL SECURITY;
GRANT SELECT ON versions TO scorehub_app;
CREATE POLICY read ON versions FOR SELECT USING (EXISTS (SELECT FROM tournaments t WHERE t.id = tournament_id));

ALTER TABLE audiences ENABLE ROW LEVEL SECURITY;
GRANT SELECT ON audiences TO scorehub_app;
CREATE POLICY read ON audiences FOR SELECT USING (is_staff(tournament_id));

ALTER TABLE receipts ENABLE ROW LEVEL SECURITY;
GRANT SELECT, INSERT ON receipts TO scorehub_app;
CREATE POLICY own ON receipts USING (user_id = caller_id());
