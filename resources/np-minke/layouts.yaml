# Tables for print. See docs/exports.md.
layouts:
  - name: by-trial
    title: Removals and class by trial
    caption: Mean yearly catch and bycatch in all sub-areas, and the class of each stock.
    rows: [trial, procedure]
    columns:
      - statistics: [catch-mean, bycatch-mean]
        subjects: [{ name: total, heading: '' }]
    classes: [stocks, trial, margin, probability]

  - name: depletion
    title: Depletion by trial
    caption: >-
      The final depletion of each stock's mature females, and their minimum ratio to the number with bycatch
      only, with the thresholds for each.
    summary: false
    rows: [trial, procedure]
    columns:
      - statistics: [final-depletion, min-depletion-ratio]
        subjectNoun: Stock
        outer: subject
        points: [p5, median]
    classes: [trial]
    thresholds: true

  - name: sizes
    title: Mature females by trial
    caption: Each stock's mature females in 2020, in 2120 and at their lowest (section I, items 3 and 4).
    summary: false
    rows: [trial, procedure]
    columns:
      - statistics: [initial-size, final-size, lowest-size]
        subjectNoun: Stock
        outer: subject
        points: [p5, median]

  - name: totals
    title: Catch and removals in all
    caption: >-
      The commercial catch of all sub-areas, and the removals with bycatch, over the 100 years and a year in
      the last ten (section I, items 1 and 5).
    summary: false
    rows: [trial, procedure]
    columns:
      - statistics: [total-catch, removals-total, catch-last10, removals-last10]
        subjects: [{ name: total, heading: '' }]

  - name: by-stock
    title: Catch and bycatch by stock
    caption: The mean yearly number of each stock that is taken in all sub-areas (section I, item 6).
    summary: false
    rows: [trial, procedure]
    columns:
      - statistics: [stock-catch, stock-bycatch]
        subjects: [Y, J, P, O, C]
        points: [median]

  - name: catches
    title: Catch by sub-area
    caption: The median, over the replicates, of the mean yearly commercial catch in each sub-area.
    summary: false
    rows: [trial, procedure]
    columns:
      - statistics: [catch-mean]
        subjects: [7CS, 7CN, 7WR, 7E, '8', '9', '11', 12SW, 12NE, total]
        points: [median]

  - name: past
    title: Checks on the past
    caption: >-
      Medians for comparison with data that were not fitted (section I, items 7, 8, 9 and 11). They are the
      same under every procedure.
    summary: false
    columns:
      - statistics: [past-area-share, past-decline, past-removal-share]
        points: [median]
      - statistics: [past-abundance]
        subjects: ['6+10, Aug-Sep 1992', '6+10, Aug-Sep 2000']
        points: [median]

  - name: maturity
    title: Proportion mature
    caption: >-
      The median share of the 1+ whales that are mature, where whales were sampled in 1996-2016 (section I,
      item 10). It is the same under every procedure.
    summary: false
    report: false
    columns:
      - statistics: [past-mature-share]
        points: [median]
