use strict;
use warnings;
use lib 't/lib';
use Test::More;
use Project;

my $spec = "# A\n\n- **FR-001**: It waits.\n\n## Long waits\n";

sub citing {
    my ($test, %more) = @_;
    my $config = '{"references": ["spec-kit", "url", "sections"]}';
    project('smartlinks.config.json' => $config, 'specs/001-a/spec.md' => $spec, 't/a.t' => $test, %more);
    return join ' ', map { $_->{status} } @{ report()->{links} };
}

# L<References/Reading/"only if the config">
is citing("# FR-001\nok 1;\n"), 'ok', 'a reference is a link';
is citing("# FR-001\nok 1;\n", 'smartlinks.config.json' => '{}'), '', 'but not unasked';

# L<References/Reading/data>
is citing("is f('FR-001'), 1;\n"), '', 'a string is no reference';

# L<References/Reading/"two documents">
is citing("# FR-001\nok 1;\n", 'specs/002-b/spec.md' => $spec), 'ambiguous-id', 'an id of two features is ambiguous';
is citing("# 002-b: FR-001\nok 1;\n", 'specs/002-b/spec.md' => $spec), 'ok', 'until the test names one';

# L<References/Reading/"not here">
citing("# https://www.rfc-editor.org/rfc/rfc1#section-1\nok 1;\n");
is smartlinks('check')->{status}, 0, 'an absent RFC fails nothing';

# L<References/Reading/rewrites>
citing("# 001-a/spec.md#long-wait\nok 1;\n");
smartlinks('fix');
is report()->{links}[0]{text}, '001-a/spec.md#long-wait', 'a broken reference stays as it is';

done_testing;
