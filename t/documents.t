use strict;
use warnings;
use lib 't/lib';
use Test::More;
use Project;

my $pod = "=head1 Text\n\nSome words.\n";

# L<Documents/Formats/"one of these extensions">
project(
    'specs/A.rakudoc' => "=begin pod\n=head1 Text\n\nSome B<words>.\n=end pod\n",
    'specs/B.md'      => "# Text\n\nSome *words*.\n",
    't/a.t'           => "# L<A/Text/Some words>\n# L<B/Text/Some words>\nok 1;\n",
);
is report()->{summary}{resolved}, 2, 'Pod 6 and Markdown are read';

# L<Documents/Formats/"ever run">
project('specs/A.rakumod' => "BEGIN { spurt 'ran', 1 }\n$pod", 't/a.t' => "# L<A/Text>\nok 1;\n");
is smartlinks()->{status}, 0, 'a module with code is published';
ok !-e 'ran', 'its code does not run';

# L<Documents/Names/"synopsis number">
project('specs/S32-library/Str.pod' => $pod, 't/a.t' => "# L<S32::Str/Text>\n# L<S32-library::Str/Text>\nok 1;\n");
is report()->{summary}{resolved}, 2, 'the id and the full name both work';
smartlinks();
like slurp('html/S32/Str.html'), qr{Show the snippet from t/a\.t \(line 1 ~ line 3, 3 lines\)}, 'the page has the snippet';

# L<Documents/Names/"two files claim one id">
project('specs/S16-io.pod' => $pod, 'specs/S16-io-OLD.pod' => "$pod\nOld ones.\n", 't/a.t' => "# L<S16/Text/Old>\nok 1;\n");
is report()->{links}[0]{target}{file}, 'specs/S16-io-OLD.pod', 'the second claimant is searched too';

# L<Documents/Sections/"needs no blank line">
is verdict("=head1 One\nFirst.\n=head2 Two\nSecond.\n", 'Doc/Two/Second')->{status}, 'ok', 'a heading cuts into a paragraph';

# L<Documents/Paragraphs/"commands of lists">
is verdict("$pod\n=over\n\n=item chomp\n\n=back\n", 'Doc/Text/=item chomp')->{target}{from}, 7, 'an item can be named';

# L<Documents/Paragraphs/"Only spec text">
is verdict("$pod\n=cut\n\nsub hidden {}\n", 'Doc/Text/hidden')->{status}, 'no-paragraph', 'code is not searched';

# L<Documents/Saved forms/"binary file">
project('specs/Doc.pod' => $pod, 't/a.t' => "\0\0\1\2");
like smartlinks('--check')->{err}, qr{t/a\.t: .*binary}, 'a binary test is refused by name';

# L<Documents/Formats/"only if it is an RFC">
project('specs/Doc.pod' => $pod, 'specs/LICENSE.txt' => "Free.\n", 'specs/notes.txt' => "# A\n\nText.\n", 't/a.t' => "# L<notes/A>\nok 1;\n");
is_deeply [map { $_->{document} } @{ report()->{coverage}{documents} }], ['Doc', 'notes'], 'plain text must be named';

# L<Documents/Sections/"Pod::Weaver's">
is verdict("=method chomp\n\nCuts.\n", 'Doc/chomp/Cuts')->{status}, 'ok', 'a method is a section';

my $page = qq{<h2 id="text">Text</h2>\n<p onclick="ran()">Some words.<script>ran()</script>\n};

# L<Documents/Formats/"only if something asks for it">
project('specs/Doc.pod' => $pod, 'specs/Doc.html' => $page, 'specs/base.html' => $page, 't/a.t' => "# L<Doc/Text>\nok 1;\n");
is_deeply [map { $_->{document} } @{ report()->{coverage}{documents} }], ['Doc'], 'HTML beside a spec is passed over';

# L<Documents/Paragraphs/"No script, style or handler">
project('specs/a.org/wire/index.html' => $page, 't/a.t' => "# L<wire#text/words>\nok 1;\n");
is smartlinks()->{status}, 0, 'the copy of a web page is a spec';
unlike slurp('html/a.org/wire/index.html'), qr{ran\(}, 'its code is not published';

# L<Documents/Formats/"script with no extension">
project('bin/retry' => "#!/usr/bin/perl\n\n$pod", 't/a.t' => "# L<retry/Text>\nok 1;\n");
is report('--specs', 'bin/retry')->{summary}{resolved}, 1, 'a script is read when it is named';

# L<Documents/Sections/"where it was wrapped">
is verdict("=head1 Rules for\nretries\n\nWait.\n", 'Doc/Rules for retries/Wait')->{status}, 'ok', 'a wrapped heading is one';

# L<Documents/Addresses/"outlasts edits elsewhere">
my @addresses = map {
    project('specs/A.pod' => "=head1 Text\n\n${_}Some words.\n", 't/a.t' => "ok 1;\n");
    smartlinks();
    slurp('html/A.html') =~ /<p id="([^"]+)" data-link="[^"]*">Some words/;
} '', "New ones.\n\n";
is_deeply \@addresses, [ ($addresses[0]) x 2 ], 'a new paragraph above leaves an address as it was';

done_testing;
