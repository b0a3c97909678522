# Tables for print. See docs/exports.md.
layouts:
  - name: by-trial
    title: Catch and class by trial
    caption: Mean yearly catch over the whole projection and over its first ten years, and the class of each stock.
    report: false
    rows: [trial, scenario, procedure]
    columns: &catches
      - statistics: [{ name: catch-mean, heading: 'Catch, all years' }, catch-first10]
        subjects: [total, 1W]
        points: [p5, median]
    classes: [stocks, trial, margin, probability]

  - name: table-4
    title: Conservation and catch performance of the variants
    caption: >-
      The number of trials in each class, and the mean over the trials of the 5% point and the median of the
      mean yearly catch, in total and in sub-area 1W.
    notes:
      - The layout is that of Table 4 of IWC (2019), Annex D, which is over the ten trials with an MSYR of 1%.
    rows: [procedure, scenario]
    averaged: true
    sections: weight
    columns: *catches
    classes: [counts]

  - name: table-5
    title: Performance of the variants in each trial
    caption: >-
      Mean yearly catch; the initial and final depletion and the minimum depletion ratio of each stock's
      mature females, with their thresholds; and the classes that follow.
    notes:
      - The layout is that of Table 5 of IWC (2019), Annex D.
    summary: false
    rows: [trial, scenario, procedure]
    columns:
      - statistics: [{ name: catch-mean, heading: 'Catch, all years' }, catch-first10]
        subjects: [total, 1W]
        points: [p5, median]
      - statistics: [initial-depletion, final-depletion, min-depletion-ratio]
        subjectNoun: Stock
        outer: subject
        points: [p5, median]
    classes: [stocks, trial]
    thresholds: true
