# A small study to start from: two stocks that mix in the middle of three areas.
# The whales and their data are made up. Replace them with your own, and run
# `rorqual check` on the folder after each change. docs/study-format.md explains every key.
format: 1
name: template # names the study in tables
title: Two made-up stocks
summary: A western and an eastern stock that mix in the middle area.

# The past. A change here needs new conditioning.
model:
  firstYear: 1950 # the stocks are at K in this year
  managementYear: 2025 # the first year for which limits are set
  stocks:
    # A size is only where the fit starts from.
    western: { size: 10000 }
    eastern: { size: 15000 }
  areas: [West, Middle, East]
  regions:
    # Named groups of areas. Anywhere that takes a region also takes areas joined by +.
    All: [West, Middle, East]
  biology:
    plusGroup: 20
    mortality: 0.07 # M, a year
    maturity: { age50: 8, width: 1.2 } # or { knifeEdge: 8 }
    msyr: 0.01 # 1%, of the 1+ population unless msyrComponent says otherwise
  selectivities:
    adults: { knifeEdge: 6 }
  fleets:
    # Every catch, past or future, is taken by a fleet.
    west: { area: West, selectivity: adults }
    middle: { area: Middle, selectivity: adults }
    east: { area: East, selectivity: adults }
  parameters:
    # The names that mixing.csv uses. Each is estimated, unless it is given a value.
    gamma1: { start: 0.3 }
    gamma2: { start: 0.3 }
  tables:
    catches: catches.csv # year by fleet, or in long form: year, fleet, males, females
    mixing: mixing.csv # where each stock is; a stock's weights are scaled to sum to 1
    abundance: abundance.csv
    stockShares: stock-shares.csv # such as genetic estimates of who is in the middle

# The future. A change here reuses the conditioning.
future:
  years: 100
  surveys:
    additionalCv: 0.15 # variation that the reported CVs leave out
    plan:
      West: { first: 2026, every: 6 }
      Middle: { first: 2026, every: 6 }
      East: { first: 2026, every: 6 }
  tables:
    surveys: abundance.csv # the past estimates that the RMP is given

evaluation:
  headline: [catch-mean, final-depletion, min-depletion-ratio]
  # With this, each stock is classed A, B or U against equivalent single-stock trials.
  equivalent: { selectivity: adults }

# The ways in which trials differ. Each level changes settings, by their dotted paths.
factors:
  MSYR:
    base: 1% 1+
    levels:
      4% mature: { model.biology.msyr: 0.04, model.biology.msyrComponent: mature }

# The hypotheses about the truth.
trials:
  - name: T1
    description: Low productivity
    weight: medium
  - name: T4
    description: High productivity
    levels: { MSYR: 4% mature }

# Changes to the future alone.
scenarios:
  - name: base
    description: Surveys every 6 years
  - name: sparse
    description: The east is surveyed every 12 years
    set: { future.surveys.plan.East.every: 12 }

# What sets the limits.
procedures:
  - name: V0
    description: No catch
  - name: V1
    description: Each area is a Small Area
    rmp:
      smallAreas:
        - { area: West, fleets: west }
        - { area: Middle, fleets: middle }
        - { area: East, fleets: east }
  - name: V2
    description: One Small Area, with the catch all taken in the west
    rmp:
      smallAreas:
        - { area: All, fleets: west }

# What a plain `rorqual run` covers. A list that is left out means all of them.
defaults:
  - scenarios: [base]
