use strict;
use warnings;
use lib 't/lib';
use Test::More;
use Project;

my $pod = "=head1 Loops\n\nA loop can't stop.\n\nIt runs a > b times.\n\n=head1 I/O\n\nIt reads.\n";

sub scan {
    project('specs/Doc.pod' => $pod, 'specs/S01-a.pod' => $pod, 't/a.t' => join('', map {"$_\n"} @_));
    return report();
}

# L<Links/Form/"names a document, a section">
is verdict($pod, 'Doc')->{target}{from},            1, 'a document link lands on the first heading';
is verdict($pod, 'Doc/Loops/runs')->{target}{from}, 5, 'a keyphrase picks its paragraph';

# L<Links/Form/"In double quotes, it may hold a slash">
is verdict($pod, 'Doc/"I/O"/reads')->{status}, 'ok', 'a quoted section holds a slash';

# L<Links/Form/Keyphrases are bare words>
is_deeply verdict($pod, q{Doc/Loops/A "can't" 'stop.'})->{keyphrases}, ['A', "can't", 'stop.'], 'both quotes group words';
is verdict($pod, 'Doc/Loops/a > b')->{status}, 'ok', 'a keyphrase may be a closing bracket';

# L<Links/Form/"may run on"
#   "second line">
is_deeply scan('# L<Doc/Loops/It', '#   times>', 'ok 1;')->{links}[0]{keyphrases}, ['It', 'times'], 'two lines are one link';

# L<Links/Where links stand/"first thing in a comment">
is scan('#L<Doc>', '## L<Doc>', '// L<Doc>', '-- L<Doc>', 'ok 1;')->{summary}{resolved}, 4, 'each comment mark is read';

# L<Links/Where links stand/"may end a line of code">
is scan('{ # L<Doc/Loops>', 'is $x, "# L<Doc>";')->{summary}{links}, 1, 'a link after code counts, and one in a string does not';

# L<Links/Where links stand/"alone on a line">
is scan('L<S01/Loops>', 'L<Doc/Loops>', 'ok 1;')->{summary}{links}, 1, 'a bare link must name a synopsis';

# L<Links/Where links stand/"a remark follows">
is scan('# L<Doc/Loops> why', 'ok 1;')->{problems}[0]{rule}, 'text-after-link', 'a remark gets a warning';

# L<Links/What is no link/URL>
is scan('# L<https://example.org/>', '# See L<Doc/Loops>', 'ok 1;')->{summary}{links}, 0, 'URLs and prose are passed over';

# L<Links/What is no link/malformed>
is scan('# L<Doc/Loops', 'ok 1;')->{links}[0]{status}, 'malformed', 'an unclosed link is malformed';

# L<Links/Snippets/"to the line before the next link">

# L<Links/Snippets/"share the snippet">
my $links = scan('# L<Doc>', '', '# L<Doc/Loops>', 'ok 1;', '# L<Doc>', 'ok 2;')->{links};
is_deeply [map { $_->{snippetEnd} } @$links], [4, 4, 6], 'snippets end before the next link with code above it';

# L<Links/Snippets/"no live code">
is scan('# L<Doc>', '#`(', 'ok 1;', ')')->{problems}[0]{rule}, 'no-live-code', 'an embedded comment is not live';

# L<Links/Anchors/"stands for the paragraphs from there">
project('specs/d.md' => "# A\n\nOne.\n\nr[a.two]\nTwo.\n\nThree.\n", 't/a.t' => "# L<d#a.two>\n# L<d#a.two/Three>\n# L<d#a.two/One>\nok 1;\n");
is_deeply [map { $_->{target} && $_->{target}{to} } @{ report()->{links} }], [6, 8, undef], 'a rule id bounds the search';

# L<Links/Exceptions and todos/"has no snippet">
is_deeply [@{ scan('# L<Doc>  [exception: by design]', 'ok 1;')->{links}[0] }{qw(kind reason snippetEnd)}],
    ['exception', 'by design', 1], 'an exception has a reason, and covers no code';

# L<Links/What is no link/"looks like a link">
is scan('# See L<Doc/Loops>', 'ok 1;')->{problems}[0]{rule}, 'unread-link', 'a link in prose is not ignored silently';

# L<Links/Writing a link/twice>
project('specs/Doc.pod' => $pod, 't/a.t' => "ok 1;\nmy \$text = '\nok 2;\n';\n");
smartlinks('link', 't/a.t:1', 'Doc/Loops') for 1, 2;
like slurp('t/a.t'), qr{\A# L<Doc/Loops>\nok 1;}, 'one link stands above the test';

# L<Links/Writing a link/refused>
is smartlinks('link', 't/a.t:2', 'Doc/Gone')->{status}, 1, 'a broken link is refused';

# L<Links/Writing a link/literal>
is smartlinks('link', 't/a.t:4', 'Doc/Loops')->{status}, 1, 'a test in a string is none';

done_testing;
