/** A made-up RFC in the paginated form. */
export const RFC = `Network Working Group                                          A. Writer
Request for Comments: 9999                                     June 2001


                         The Carrier Protocol

Table of Contents

   1.  Frames  . . . . . . . . . . . . . . . . . . . . . . . . . . .   1

1.  Frames

   The key words "MUST" and "MAY" are those of [RFC2119].  A sender MUST
   number each frame, as Section 1.1 says.  A receiver MAY drop a flow-
   control frame, but it SHOULD NOT drop one that arrives while it is



Writer                       Experimental                       [Page 1]
\f
RFC 9999                    Carrier Protocol                   June 2001


   idle.

1.1.  Numbers

   Numbers MUST NOT repeat within 1024 frames.  They start at zero.

   o  Odd ones are the client's.

   o  Even ones are the server's.

   +--------+------+
   | Number | Data |
   +--------+------+

Appendix A.  Examples

   Padding is OPTIONAL.
`;
