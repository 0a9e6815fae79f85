use strict;
use warnings;
use lib 't/lib';
use Test::More;
use Project;

my $spec = "# Doc\n\n## Retry\n\nOn a timeout a client MUST:\n\n- close the socket\n- wait five seconds\n\nIt logs that.\n";

sub put {
    open my $out, '>:raw', $_[0] or die "$_[0]: $!";
    print $out $_[1];
}

sub locked {
    project('specs/Doc.md' => $spec, 't/a.t' => "# L<Doc/Retry/$_[0]>\nok 1;\n");
    smartlinks('accept');
}

sub status_after {
    my ($keyphrase, $from, $to) = @_;
    locked($keyphrase);
    put('specs/Doc.md', $spec =~ s/$from/$to/r);
    return smartlinks('check')->{status};
}

# L<Changes/The same rule/"the lead-in of the list">
is status_after('timeout', 'five', 'nine'),     1, 'a lead-in stands for its list';
is status_after('socket',  'MUST', 'MUST NOT'), 1, 'an item stands for its lead-in';
is status_after('socket',  'five', 'nine'),     0, 'and not for the other items';

# L<Changes/The same rule/"later in a bullet">
is status_after('socket', 'the socket', "the socket\n\n  Except for POST."), 1, 'an exception in the bullet fails';
is status_after('socket', '# Doc', '# Withdrawn'), 1, 'and so does a heading that withdraws it';

# L<Changes/The lock/"another link">
status_after('five', 'five', 'nine');
smartlinks('link', 't/a.t:2', q{'L<Doc/Retry/nine>'});
like smartlinks('check')->{err}, qr/\[-five-\] \{\+nine\+\}/, 'a new link keeps the change in view';

# L<Changes/The same rule/"are no change">
is status_after('timeout', 'a client MUST', "a\nclient **MUST**"), 0, 'wrapping and emphasis pass';

# L<Changes/The lock/"until that is accepted">
status_after('wait', 'five', 'nine');
like smartlinks('check')->{err}, qr/\[-five-\] \{\+nine\+\}/, 'the check shows the change';
smartlinks('accept', 't/a.t');
is smartlinks('check')->{status}, 0, 'and passes once it is accepted';

# L<Changes/The lock/"is a warning">
put('t/b.t', "# L<Doc/Retry/logs>\nok 1;\n");
is_deeply [map { "$_->{severity} $_->{rule}" } @{ report()->{problems} }], ['warning not-in-lock'], 'a new link warns';

# L<Changes/The lock/"never accepts a change">
status_after('wait', 'five', 'nine');
smartlinks('fix');
is smartlinks('check')->{status}, 1, 'fix leaves the change to a person';

# L<Changes/The lock/"A damaged lock">
put('smartlinks.lock', '');
is smartlinks('check')->{status}, 2, 'an empty file is no lock';

# L<Changes/The diff/"leaves out what is unchanged">
locked('wait');
system('git init -q && git add -A && git -c user.name=test -c user.email=test@example.org commit -qm Start') == 0 or die;
put('specs/Doc.md', $spec =~ s/five/nine/r);
my $diff = smartlinks('diff', 'HEAD')->{out};
like $diff,   qr/\{\+nine\+\}.*re-read t\/a\.t/s, 'the change is listed with its test';
unlike $diff, qr/socket|logs/,                    'and nothing else is';

done_testing;
