conclusions:
  - claim: Four dispatch times need fewer vans than one
    stated: its abstract, of several dispatch times in general
    caveat: >-
      Our saving rests on letting a trip wait for a van that is still out, which we infer from the paper's
      Table 3.
    remark: >-
      Four is the number that the paper settles on, and our readings vary its clustering and its truck.
      If [no trip may wait](#tables-3-and-4-agree-with-ours),
      our version of its method needs 30% more vans with four than with one.
  - claim: Sixteen dispatch times need fewer vans than one
    stated: its sections 4.1 and 7
    caveat: We differ from the paper in the baseline, where we need fewer vans than it does.
  - claim: With 40% of the range every customer is served, and most of them by vans
    stated: its sections 5 and 7
    caveat: Trucks take whoever is out of reach, so the finding is how many the vans keep.
    remark: >-
      The paper asks for at least 85 of the 100. Its point is that charging en route may have no plan at
      such a range, and [in our runs it has none](../../results/ding-mixed-fleet/charging-en-route/tables/charging-en-route.md).
  - claim: Half the range leaves no more customers to the trucks than the whole
    stated: its section 5 and, in general terms, section 7
    caveat: >-
      We chose the depots and their service time to match the paper's counts, so this and the previous
      conclusion are not tested independently.
    remark: Both ranges leave nine, whatever the method or the seed.
  - claim: >-
      The scheme suits a small instance less: there, one dispatch time gives the vans a shorter
      distance than sixteen
    stated: its sections 4.1 and 7
    caveat: Grouping customers by dispatch time only takes routes away, so the finding is the size.
    remark: As in the paper, more dispatch times save no van on these 15 customers.
