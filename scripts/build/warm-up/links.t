=begin pod
=end pod
#`( a comment )
# L<Six/Blocks C<a>/b> and a remark
# L<six/C<none>>
# L<Five/Codes and C<< <lists> >>/"=item two">
# L<Five/Codes and C<< <lists> >>/no "C<such> é">
# L<Five/Codes and C<< <lists> >>/
#   text>
ok 1;

# L<None>
