use strict;
use warnings;
use lib 't/lib';
use Test::More;
use Project;

my $spec = "# A\n\n## Long waits\n\nA client sleeps for a minute.\n\n## Retries\n\n- **FR-001**: It tries twice.\n";

sub first_for {
    my ($test, %more) = @_;
    project('specs/a.md' => $spec, 't/a.t' => $test, %more);
    return report('--propose')->{proposals}[0]{suggestions}[0];
}

# L<Proposals/Safe proposals/"names its target">
ok first_for("ok 1, 'long waits';\n")->{safe}, 'a description that is the heading is safe';
ok !first_for("ok 1, 'waits a long minute';\n")->{safe}, 'shared words are not';

# L<Proposals/Safe proposals/namesake>
ok !first_for("ok 1, 'long waits';\n", 'specs/b.md' => "# B\n\n## Long waits\n\nNone.\n")->{safe}, 'nor is a name that two have';

# L<Proposals/Safe proposals/disclaims>
ok !first_for("# Not tested here: FR-001\nok 1, 'it tries';\n")->{safe}, 'nor is a citation of what is not tested';

# L<Proposals/Safe proposals/cites>
like first_for("# FR-001\nok 1, 'a client sleeps long';\n")->{link}, qr/Retries/, 'a citation goes before shared words';

# L<Proposals/Likely tests/"may cover">
first_for("ok 1, 'the client sleeps a minute';\n");
like smartlinks('show', 'specs/a.md:5', '--propose')->{out}, qr/No test links here.*likely: t\/a\.t:1/s, 'a rule has likely tests';

done_testing;
