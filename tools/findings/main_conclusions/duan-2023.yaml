conclusions:
  - claim: The paper's heuristic finds cheaper plans than an exact solver on 15 and 20 customers
    stated: its abstract and section 6
    remark: >-
      That is the mean of its two such cases. On 5 and 10 customers its heuristic loses to
      CPLEX, as its section 5.2 concedes.
  - claim: A choice of three chargers saves about 3% against normal chargers alone
    stated: its section 6
    remark: >-
      That is the mean of its rows, which it [prints as 3.3%](#the-published-percentages). More choice
      cannot make the best plan dearer, so we judge only the size. Against rapid or ultra-rapid
      chargers alone, our search saves [more than published](#what-the-size-of-a-saving-depends-on).
  - claim: Partial recharging lowers the bill at the stations
    stated: its section 6
  - claim: Partial recharging shortens a vehicle's day
    stated: its section 6
  - claim: Partial recharging needs fewer vehicles than full recharging
    stated: its section 6
    remark: Load sets the fleets on our maps, so they say little about this.
