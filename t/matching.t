use strict;
use warnings;
use lib 't/lib';
use Test::More;
use Project;

my $pod = "=head1 Loops\n\nThe C<while> loop\nrepeats.\n\nA loophole is no loop.\n\n=head1 Other\n\n=head1 Loops\n\nAgain.\n";

# L<Matching/Exact matching/"first paragraph" "in order">
is verdict($pod, 'Doc/Loops/loop')->{target}{from}, 3, 'the first one wins';
is verdict($pod, 'Doc/Loops/repeats while')->{status}, 'no-paragraph', 'order counts';

# L<Matching/Exact matching/"reported as ambiguous">
verdict($pod, 'Doc/Loops/loop');
is_deeply [map { "$_->{severity} $_->{rule}" } @{ report()->{problems} }], ['warning ambiguous-link'], 'two fits warn';

# L<Matching/Exact matching/"word boundary">
is verdict($pod, 'Doc/Loops/looph')->{status}, 'no-paragraph', 'a part of a word is no match';

# L<Matching/Exact matching/"joined by one space">
is verdict($pod, 'Doc/Loops/"The while loop repeats"')->{match}, 'exact', 'a phrase runs over codes and lines';

# L<Matching/Exact matching/"stands twice">
is verdict($pod, 'Doc/Loops/Again')->{target}{from}, 12, 'the second section of a name is searched';

# L<Matching/Tolerant matching/letter case>
is verdict($pod, 'doc/LOOPS/the WHILE')->{match}, 'tolerant', 'case is ignored when nothing else matches';

# L<Matching/Tolerant matching/"slashes of an old">
is verdict($pod, 'Doc/"Loops" /while loop/')->{match}, 'tolerant', 'the old form still resolves';

# L<Matching/Tolerant matching/--strict>
is smartlinks('--check')->{status},             0, 'a tolerant match passes';
is smartlinks('--check', '--strict')->{status}, 1, 'but not in a strict check';

# L<Matching/Verdicts/unknown-document>
is verdict($pod, 'Nowhere/Loops')->{status}, 'unknown-document', 'a missing document is named as the cause';

# L<Matching/Verdicts/unknown-section>
is verdict($pod, 'Doc/Nothing')->{status}, 'unknown-section', 'a missing section is named as the cause';

done_testing;
