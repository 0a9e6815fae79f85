use strict;
use warnings;
use lib 't/lib';
use Test::More;
use Project;

my $pod = "=head1 NAME\n\nDoc\n\n=head1 One\n\nFirst.\n\nSecond.\n\n=head1 Two\n\nThird.\n";

sub coverage {
    my ($test, @flags) = @_;
    project('specs/Doc.pod' => $pod, 't/a.t' => $test, 'a.tap' => "1..2\nok 1 - good\nnot ok 2 - bad\n");
    return report(@flags)->{coverage};
}

# L<Coverage/What counts/"a section link covers none of its paragraphs">
my $covered = coverage("# L<Doc/One>\nok 1;\n");
is $covered->{sections}{tested},   1, 'a section link covers its section';
is $covered->{paragraphs}{tested}, 0, 'and no paragraph';

# L<Coverage/What is left out/Boilerplate>
is $covered->{sections}{total}, 2, 'NAME is not counted';

# L<Coverage/What counts/--fail-under>
is smartlinks('--fail-under', 50)->{status}, 0, 'enough coverage passes';
is smartlinks('--fail-under', 51)->{status}, 1, 'too little fails';

# L<Coverage/What is left out/--ignore-section>
is report('--ignore-section', 'Doc/Two')->{coverage}{sections}{percent}, 100, 'an ignored section is not counted';

# L<Coverage/What counts/"no live code">
is coverage("# L<Doc/One>\n# later\n")->{sections}{tested}, 0, 'a snippet of comments covers nothing';

# L<Coverage/Marks/"fudge lines that apply">
my $fudged = "# L<Doc/One>\n#?rakudo todo 'a'\nok 1;\n#?rakudo.jvm 2 skip 'b'\nok 2;\nok 3;\n";
is_deeply coverage($fudged, '--impl', 'rakudo.jvm')->{marks},  { todo => 1, skip => 2 }, 'a backend has its own marks and the shared ones';
is_deeply coverage($fudged, '--impl', 'rakudo.moar')->{marks}, { todo => 1, skip => 0 }, 'and not those of another';

# L<Coverage/Marks/"block, group or file">
is coverage("#?rakudo skip 'a'\n{\n# L<Doc/One>\nok 1;\n}\n")->{marks}{skip}, 1, 'a link in a skipped block has its mark';

# L<Coverage/Marks/"only mentions a skip">
is coverage("# L<Doc/One>\n# skip 'a', 2;\nok '\nskip';\n")->{marks}{skip}, 0, 'a mention is no mark';

# L<Coverage/Results/"its description">
my $results = coverage("ok 1, 'good';\n# L<Doc/One>\nok 0, 'bad';\n", '--test-res', 'a.tap')->{results};
is_deeply [@$results{qw(passed failed)}], [0, 1], 'only the result in the snippet is summed';

# L<Coverage/Never a false green/"none of its snippets is passing">
project('specs/Doc.pod' => $pod, 't/a.t' => "# L<Doc/One>\nok 1, 'good';\n", 'a.tap' => "1..2\nok 1 - good\n");
is report('--test-res', 'a.tap')->{links}[0]{state}, 'unsure', 'a file that died has no passing snippet';

# L<Coverage/States/"by more than a minute">
project('specs/Doc.pod' => $pod, 't/a.t' => "# L<Doc/One>\nok 1, 'good';\n", 'a.tap' => "1..1\nok 1 - good\n");
is report('--test-res', 'a.tap')->{links}[0]{state}, 'passing', 'a pass from a new run is proof';
utime time - 3600, time - 3600, 'a.tap';
is report('--test-res', 'a.tap')->{links}[0]{state}, 'unsure', 'one from before the test is not';

sub requirements {
    project('specs/d.md' => qq{# A\n\nIt MAY wait, but MUST end. It SHOULD log. "MUST" is a word.\n}, 't/a.t' => "$_[0]\nok 1;\n");
    return [map { "$_->{level} $_->{state}" } @{ report('--requirements')->{requirements} }];
}

# L<Coverage/Requirements/"strongest keyword">
# L<Coverage/Requirements/"keyword in quotes">
# L<Coverage/Requirements/"A link to a section covers none">
is_deeply requirements('# L<d/A>'), ['MUST untested', 'SHOULD untested'], 'two sentences are requirements';

# L<Coverage/Requirements/"keyphrases touch">
is_deeply requirements('# L<d/A/log>'), ['MUST untested', 'SHOULD tested'], 'a link covers the sentence that it quotes';

# L<Coverage/Requirements/"owns its list">
project('specs/d.md' => "# A\n\nIt MUST do this:\n\n1. Wait.\n", 't/a.t' => "# L<d/A/Wait>\nok 1;\n");
is smartlinks('--require', 'must')->{status}, 0, 'a test of a step counts';
project('specs/d.md' => "# A\n\nIt MUST do this:\n\n1. It MAY wait.\n", 't/a.t' => "# L<d/A/wait>\nok 1;\n");
is smartlinks('--require', 'must')->{status}, 1, 'but not of an optional one';

# L<Coverage/Requirements/"is a gap">
requirements('# L<d/A/log>');
is smartlinks('--require', 'must')->{status}, 1, 'an untested MUST fails';

# L<Coverage/Requirements/"no proof of a pass">
requirements('# L<d/A/"MUST end">');
is smartlinks('--require', 'must', '--passing')->{status}, 1, 'a test with no result proves nothing';

# L<Coverage/Requirements/"no requirement at all">
project('specs/d.md' => "# A\n\nIt must end.\n", 't/a.t' => "# L<d/A>\nok 1;\n");
is smartlinks('--require', 'must')->{status}, 1, 'a gate with nothing to check fails';

# L<Coverage/Requirements/"is excused">
is requirements('# L<d/A/wait> [exception: never]')->[0], 'MUST excused', 'an exception excuses';
is smartlinks('--require', 'must')->{status}, 0, 'and closes the gap';

# L<Coverage/Over time/"one row for each day">
project('specs/Doc.pod' => $pod, 't/a.t' => "# L<Doc/One>\nok 1;\n", 'torn.json' => '{"version": 1, "da');
for my $seconds (0, 60, 24 * 60 * 60) {
    local $ENV{SOURCE_DATE_EPOCH} = $seconds + 1;
    smartlinks('build', '--history', 'h.json');
}
is_deeply [slurp('h.json') =~ /"date":"(.*?)"/g], ['1970-01-01', '1970-01-02'], 'three builds on two days give two rows';

# L<Coverage/Over time/"never written over">
is smartlinks('build', '--history', 'torn.json')->{status}, 2, 'a damaged history stops the build';
is slurp('torn.json'), '{"version": 1, "da', 'and stays as it is';

done_testing;
