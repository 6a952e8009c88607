conclusions:
  - claim: Routes planned for energy and time emit less than routes planned for time alone
    stated: its abstract
    caveat: >-
      At the optimum they cannot emit more, and the paper gives no size, so this is no test of it.
      We measure about 1%, and no clear saving in total cost, which it also claims.
    remark: >-
      The paper gives neither a size nor a baseline; time alone is a special case in its section 3.3.
      It also claims a lower total cost, where [the saving is near zero](#the-size-of-the-saving).
  - claim: The paper's method converges in fewer generations than a basic genetic algorithm
    stated: its sections 5.4 and 6
    caveat: We take the basic algorithm to be the same method with fixed rates and no hill climbing.
    remark: >-
      The paper counts generations to the optimum, which our runs of neither method reach, so we count
      them to a run's final plan. That plan is also [much cheaper](#the-method-beside-others) with the
      paper's method. Without hill climbing, nearly all of both gains is lost.
  - claim: The paper's method quickly finds a satisfactory plan
    stated: its section 6
    caveat: On our maps, our version of it ends well above the best plans that we know.
    remark: The gap is [given below](#the-method-beside-others).
  - claim: Adaptive rates of crossover and mutation escape local optima better than fixed rates
    stated: its abstract and, more fully, in sections 2.3 and 5.2
    remark: As we read the printed equation, [the rates hardly adapt](#three-readings-of-equation-14).
  - claim: Hill climbing lets the paper's method find cheaper plans
    stated: its abstract and section 6
