# BROKEN ON PURPOSE: Rudek's aging gadget with B enforcers per block in place of m*B.
#
#   tripart sweep --reduction examples/few-enforcers.yaml --m 1..3 --bound 3..20 --first
#
# Lesson: "large enough" is a claim, and it needs a proof. The enforcers must push the blocks so far apart
# that one unit in the wrong block costs more than all the slack that the due dates leave. That slack grows
# with m and this N does not, so the first NO instances pass and a later one is on time.
name: few-enforcers
title: Rudek's aging gadget with too few enforcers (broken)
extends: dael
let:
  N: B # mend it with --set 'N=m*B'
