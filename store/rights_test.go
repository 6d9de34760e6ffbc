package store_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"

	"scorehub/auth"
	"scorehub/internal/model"
	"scorehub/internal/nodetest"
	"scorehub/store"
)

func TestMain(m *testing.M) { nodetest.Main(m) }

func connect(t *testing.T, url string) *pgx.Conn {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), url)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = conn.Close(context.Background()) })
	return conn
}

func exec(t *testing.T, conn *pgx.Conn, sql string, args ...any) {
	t.Helper()
	if _, err := conn.Exec(t.Context(), sql, args...); err != nil {
		t.Fatalf("%s: %v", sql, err)
	}
}

func pick[T any](random *rand.Rand, options ...T) T { return options[random.IntN(len(options))] }

func randomAccess(random *rand.Rand) model.Access {
	names := func(all ...string) []string { return pick(random, nil, nil, []string{}, all[:1], all[1:]) }
	a := model.Access{Sport: pick(random, "Football", "hockey"), Public: random.IntN(3) > 0}
	a.User = model.User{
		ID: uuid.NewString(), Active: random.IntN(8) > 0, Permissions: []model.Permission{},
		Role:        pick(random, model.Founder, model.Admin, model.Moderator, model.Moderator, model.Moderator, model.Viewer, model.Viewer),
		Assignments: model.Assignments{Sports: names("FOOTBALL", "Hockey", "chess"), Venues: names("pitch 1", "ÅRHUS")},
	}
	for _, p := range model.Permissions {
		if random.IntN(3) == 0 {
			a.User.Permissions = append(a.User.Permissions, p)
		}
	}
	if random.IntN(2) == 0 {
		a.Member = &model.Member{
			Role:   pick(random, "admin", "moderator", "assistant", "observer", "player", "spectator"),
			Venues: names("PITCH 1", "århus"), Overrides: map[model.Flag]bool{},
		}
		for _, flag := range []model.Flag{model.OverrideMatches, model.DeleteTournament, model.ManagePlayers, model.ManageScores, model.ManageSchedule} {
			if random.IntN(4) == 0 {
				a.Member.Overrides[flag] = random.IntN(2) == 0
			}
		}
	}
	return a
}

// The statements here skip the service, as a handler with a mistake would.
func TestRowLevelSecurityAgreesWithAuth(t *testing.T) {
	conn := connect(t, nodetest.Database(t))
	outcomes := map[string]map[bool]int{}
	for seed := range uint64(300) {
		random := rand.New(rand.NewPCG(seed, 0))
		a, venue, final := randomAccess(random), pick(random, nil, new("Pitch 1"), new("Århus")), random.IntN(3) == 0
		u, tournament, fixture := a.User, uuid.NewString(), uuid.NewString()
		exec(t, conn, `BEGIN`)
		exec(t, conn, `INSERT INTO users (id, email, name, password_hash, role, permissions, assigned_sports, assigned_venues, active)
			VALUES ($1, 'a@example.org', 'A', '', $2, $3, $4, $5, $6)`, u.ID, u.Role, u.Permissions, u.Assignments.Sports, u.Assignments.Venues, u.Active)
		exec(t, conn, `INSERT INTO tournaments (id, name, sport, visibility, rules) VALUES ($1, 'T', $2, $3, '{}')`,
			tournament, a.Sport, map[bool]string{true: "public", false: "private"}[a.Public])
		exec(t, conn, `INSERT INTO teams (tournament_id, name) VALUES ($1, 'North')`, tournament)
		exec(t, conn, `INSERT INTO fixtures (id, tournament_id, venue, status) VALUES ($1, $2, $3, 'completed')`, fixture, tournament, venue)
		exec(t, conn, `INSERT INTO incidents (fixture_id, incident_type, change_type, note) VALUES ($1, 'a', 'b', 'c')`, fixture)
		exec(t, conn, `INSERT INTO audiences VALUES ($1, $1, 1)`, tournament)
		if final {
			exec(t, conn, `UPDATE fixtures SET completed_at = now() - interval '15 minutes'`)
		}
		if m := a.Member; m != nil {
			exec(t, conn, `INSERT INTO members VALUES ($1, $2, $3, $4, $5)`, tournament, u.ID, m.Role, m.Overrides, m.Venues)
		}
		exec(t, conn, `SELECT set_config('role', 'scorehub_app', true), set_config('app.current_user_id', $1, true),
			set_config('test.tournament', $2, true), set_config('test.fixture', $3, true)`, u.ID, tournament, fixture)

		const id, fixtureID = `current_setting('test.tournament')::uuid`, `current_setting('test.fixture')::uuid`
		see, schedule := auth.CanSee(a), auth.Has(a, model.ManageSchedule)
		for sql, want := range map[string]bool{
			`SELECT FROM tournaments`:               see,
			`SELECT FROM teams`:                     see,
			`SELECT FROM fixtures`:                  see,
			`SELECT FROM incidents`:                 see,
			`SELECT FROM versions`:                  see,
			`SELECT FROM audiences`:                 auth.IsStaff(a),
			`UPDATE tournaments SET name = 'U'`:     auth.CanEdit(a),
			`DELETE FROM tournaments`:               auth.Has(a, model.DeleteTournament),
			`UPDATE fixtures SET team_a_score = 1`:  auth.CanScore(a, venue) && (!final || auth.Has(a, model.OverrideMatches)),
			`UPDATE fixtures SET venue = 'Another'`: schedule,

			`INSERT INTO tournaments (name, sport, rules) VALUES ('U', 's', '{}')`:                                          auth.CanCreateTournament(u),
			`INSERT INTO teams (tournament_id, name) VALUES (` + id + `, 'South')`:                                          auth.Has(a, model.ManagePlayers) || schedule,
			`INSERT INTO fixtures (tournament_id) VALUES (` + id + `)`:                                                      schedule,
			`INSERT INTO fixtures (tournament_id, team_a_score) VALUES (` + id + `, 1)`:                                     schedule && auth.CanScore(a, nil),
			`INSERT INTO incidents (fixture_id, incident_type, change_type, note) VALUES (` + fixtureID + `, 'a', 'b', '')`: auth.CanScore(a, venue),

			`INSERT INTO users (email, name, password_hash, role, permissions) VALUES ('b@example.org', 'B', '', 'moderator', '{canViewLogs}')`: auth.CanAppoint(u, model.Moderator, []model.Permission{model.ViewLogs}),
		} {
			exec(t, conn, `SAVEPOINT attempt`)
			tag, err := conn.Exec(t.Context(), sql)
			if pg, ok := errors.AsType[*pgconn.PgError](err); err != nil && (!ok || pg.Code != "42501") {
				t.Fatalf("%s: %v", sql, err)
			}
			if got := err == nil && tag.RowsAffected() > 0; got != want {
				t.Fatalf("seed %d: %s: the database says %v and auth %v, for %+v %+v", seed, sql, got, want, a, a.Member)
			}
			exec(t, conn, `ROLLBACK TO attempt`)
			if outcomes[sql] == nil {
				outcomes[sql] = map[bool]int{}
			}
			outcomes[sql][want]++
		}
		exec(t, conn, `ROLLBACK`)
	}
	for sql, counts := range outcomes {
		if counts[true] < 10 || counts[false] < 10 {
			t.Errorf("%s was hardly tested: %v", sql, counts)
		}
	}
}

func TestTheRequestRoleReachesNoSecretAndNoTableWithoutPolicies(t *testing.T) {
	conn := connect(t, nodetest.Database(t))
	rows, _ := conn.Query(t.Context(), `SELECT relname || CASE WHEN relrowsecurity THEN '' ELSE ' unguarded' END FROM pg_class
		WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND has_any_column_privilege('scorehub_app', oid, 'SELECT, INSERT, UPDATE') ORDER BY 1`)
	reached, err := pgx.CollectRows(rows, pgx.RowTo[string])
	want := []string{"audiences", "fixtures", "incidents", "members", "receipts", "sessions", "teams", "tournaments", "users", "versions"}
	if err != nil || !slices.Equal(reached, want) {
		t.Errorf("it reaches %v (%v)", reached, err)
	}
	exec(t, conn, `SET ROLE scorehub_app`)
	for _, sql := range []string{`SELECT password_hash FROM users`, `UPDATE people SET id = id`, `DELETE FROM versions`, `UPDATE versions SET note = ''`} {
		if _, err := conn.Exec(t.Context(), sql); err == nil {
			t.Errorf("it may %s", sql)
		}
	}
}

func TestAPooledConnectionForgetsItsLastCaller(t *testing.T) {
	n := nodetest.Start(t)
	private := n.Tournament(nodetest.JSON{"visibility": "private"})
	founder, err := n.Service.Authenticate(n.Founder.Token)
	if err != nil {
		t.Fatal(err)
	}
	s, err := store.Open(t.Context(), n.Config.DatabaseURL+"&pool_max_conns=1")
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	for _, abandon := range []error{nil, errors.New("rolled back")} {
		for _, caller := range []model.Caller{founder, {}} {
			err := s.As(t.Context(), caller, func(tx *store.Tx) error {
				if _, _, err := tx.Tournament(private); (err == nil) != (caller == founder) || err != nil && model.CodeOf(err) != model.NotFound {
					t.Errorf("%+v got %v", caller, err)
				}
				return abandon
			})
			if !errors.Is(err, abandon) {
				t.Error(err)
			}
		}
	}
}

func TestAStaleOrForbiddenSaveCommitsNothingBehindIt(t *testing.T) {
	n := nodetest.Start(t)
	fixture := n.Fixture(n.Tournament(nil), nil)
	s, err := store.Open(t.Context(), n.Config.DatabaseURL)
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	for token, version := range map[string]int{n.Founder.Token: 7, n.Viewer().Token: 1} {
		caller, _ := n.Service.Authenticate(token)
		err := s.As(t.Context(), caller, func(tx *store.Tx) error {
			tx.SaveScore(model.Fixture{ID: fixture, Version: version, Score: model.Score{TeamAScore: 1, Status: model.Live, Extra: []byte("{}")}})
			tx.SaveReceipt(fixture, "key", store.Receipt{RequestHash: []byte{1}, Answer: []byte("{}")})
			return nil
		})
		if kept := n.SQL(`SELECT (SELECT count(*) FROM receipts) + team_a_score FROM fixtures`); err == nil || kept != "0" {
			t.Errorf("got %v, with %s kept", err, kept)
		}
	}
}

func TestAnOrdinaryOwnerCanMigrateAndServe(t *testing.T) {
	url := nodetest.EmptyDatabase(t)
	name := connect(t, url).Config().Database
	nodetest.Administer(t, "CREATE ROLE owner_"+name+" LOGIN CREATEROLE")
	nodetest.Administer(t, fmt.Sprintf("ALTER DATABASE %s OWNER TO owner_%[1]s", name))
	n := nodetest.Start(t, nodetest.On(url+"&user=owner_"+name))
	fixture := n.Fixture(n.Tournament(nil), nil)
	topic := "fixture:" + fixture
	spectator := n.Dial(nodetest.Person{}, "topic="+topic)
	n.Score(fixture, nodetest.JSON{"team_a_score": 1})
	spectator.Await(topic, nodetest.JSON{topic + ".team_a_score": 1})
	if superuser := n.SQL(`SHOW is_superuser`); superuser != "off" {
		t.Errorf("is_superuser is %s", superuser)
	}
}
