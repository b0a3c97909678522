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
