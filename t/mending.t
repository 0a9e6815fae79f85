use strict;
use warnings;
use FindBin;
use lib "$FindBin::Bin/lib";
use Project;
use Test::More;

my $rule = "A client waits, and then retries.\n";

sub write_spec {
    open my $out, '>', 'specs/Doc.md' or die $!;
    print $out @_;
}

# The test after a fix, when the accepted spec has given way to another.
sub fixed {
    my ($before, $after) = @_;
    project('specs/Doc.md' => $before, 't/a.t' => "# L<Doc/Retry/client>\nok 1;\n");
    smartlinks('accept');
    write_spec($after);
    smartlinks('fix');
    return slurp('t/a.t');
}

# L<Mending/Safe repairs/"exactly one place">
like fixed("# Retry\n\n$rule", "# Timing\n\n$rule"), qr{Doc/Timing}, 'a rule that moves is followed';
like fixed("# Retry\n\n$rule\n# Timing\n\n$rule", "# Timing\n\n$rule"), qr{Doc/Retry}, 'but not to its twin';

# L<Mending/Safe repairs/"changed in any word">
like fixed("# Retry\n\n$rule", "# Timing\n\nA client never retries.\n"), qr{Doc/Retry}, 'a changed rule is not followed';

# L<Mending/Safe repairs/"own punctuation">
project(
    'specs/Doc.md' => "# Retry\n\n$rule",
    't/a.t'        => qq{# L<Doc/Retry/"waits and then">\nok 1;\n# L<Doc/Retry/"and then retrys">\nok 1;\n},
);
smartlinks('fix');
like slurp('t/a.t'), qr{"waits, and then".*retrys}s, 'a comma is mended, and a misspelling is not';

# L<Mending/Groups>
my $spec = "# Retry\n\nIn Zork a client waits.\n\nEach Zork server answers.\n";
project(
    'specs/Doc.md' => $spec,
    't/a.t'        => qq{# L<Doc/Retry/"In Zork a client">\nok 1;\n# L<Doc/Retry/"Each Zork server">\nok 1;\n},
    'answers'      => "a\n",
);
write_spec($spec =~ s/Zork/Quux/gr);
is smartlinks('fix', '--interactive', '<answers')->{status}, 0, 'one answer mends both links';

done_testing;
