conclusions:
  - claim: Driving cycles give more realistic energies and plans than a flat rate
    stated: its abstract and section 7
    remark: Like the paper, the tests below take the cycles for the truth.
  - claim: A plan made with the flat rate usually cannot be driven unchanged under driving cycles
    stated: sections 6.2.2 and 7
    remark: >-
      The figure is the share of plans that fail, as all three of the paper's do, and we read
      "usually" as over half.
  - claim: A flat-rate plan costs more under driving cycles than it promised
    stated: section 7
    remark: >-
      The paper adds that missed windows may be part of the rise. At our estimate we find no
      clear rise in their cost.
  - claim: Driving cycles upset fewer routes of a flat-rate plan where the routes are short
    stated: section 7
    remark: >-
      We halve each map, and the figure is the fall in the share of routes that cannot be driven as
      planned. From an efficiency of 0.8 up, hardly a route of either length fails.
    caveat: This rests on our estimate of the motor efficiency.
  - claim: Under driving cycles, a plan made for them costs less than a flat-rate plan
    stated: section 6.2.2, on which section 7 rests its advice to plan with the cycles
    caveat: For optimal plans the direction is true by construction, so the finding is the size.
    remark: With our search, that lies between 10% and 19% over the efficiencies.
