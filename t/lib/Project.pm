package Project;
# A scratch project, and the command to run in it.
use strict;
use warnings;
use Cwd qw(abs_path getcwd);
use Exporter 'import';
use File::Basename 'dirname';
use File::Path 'make_path';
use File::Temp 'tempdir';
use JSON::PP 'decode_json';

our @EXPORT = qw(project smartlinks report verdict slurp);

my $command = abs_path(dirname(__FILE__) . '/../../bin/smartlinks.js');
my $home    = getcwd;
END { chdir $home }

sub project {
    my %files = @_;
    chdir tempdir(CLEANUP => 1) or die $!;
    for my $name (keys %files) {
        make_path(dirname $name);
        open my $out, '>:raw', $name or die "$name: $!";
        print $out $files{$name};
    }
}

sub slurp {
    open my $in, '<:raw', $_[0] or die "$_[0]: $!";
    local $/;
    return scalar <$in>;
}

sub smartlinks {
    my $out = qx(node "$command" @_ 2>stderr.txt);
    return { status => $? >> 8, out => $out, err => slurp('stderr.txt') };
}

sub report { decode_json(smartlinks('--check', '--format', 'json', @_)->{out}) }

# The verdict on one link to a document named Doc.
sub verdict {
    my ($pod, $link) = @_;
    project('specs/Doc.pod' => $pod, 't/a.t' => "# L<$link>\nok 1;\n");
    return report()->{links}[0];
}

1;
