conclusions:
  - claim: Routes that may end at any depot cost less than closed ones
    stated: its abstract and section 6.2.3
    remark: >-
      A free choice of depot cannot raise the least cost, so the finding is the size. Emissions,
      which its abstract and section 7 also name, fall by 6.6% with the annealing and 5.3% with our
      search, against a published 8.3%.
  - claim: The annealing finds cheaper plans than the genetic algorithm
    stated: section 6.3, on which its abstract's praise of the annealing rests
    remark: >-
      Both methods start at random here and get the paper's 600 iterations. Our genetic algorithm is
      not the paper's, and [other starts and budgets](#the-annealing) change the winner.
  - claim: Allowing a van several stops to charge or swap costs less than allowing one
    stated: sections 6.2.4 and 7
    remark: >-
      More stops cannot raise the least cost, so the finding is the size, which
      [rests on the baseline](#the-baseline-of-table-5).
  - claim: Routes from seven depots cost less than from one
    stated: sections 6.2.5 and 7
    remark: >-
      More depots cannot raise the least cost, so the finding is the size. The annealing's runs
      spread too widely to show a gain as small as our search finds.
  - claim: A carbon price of 2 yuan a kg lowers emissions
    stated: sections 6.2.5 and 7
    remark: >-
      A price cannot raise the emissions of the cheapest plan, so the finding is the size. The paper
      finds no further fall above 2 yuan, which [our runs](../../results/fan-2023/table-8/tables/steps-tests.md)
      can neither show nor rule out.
