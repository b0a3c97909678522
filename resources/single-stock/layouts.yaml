# Tables for print. See docs/exports.md.
layouts:
  - name: performance
    title: Performance in the single-stock trials
    caption: Total catch, in units of the mature carrying capacity, and the depletion of mature females.
    rows: [trial, procedure]
    columns:
      - statistics: [total-catch, final-depletion, lowest-depletion]
        subjects: [{ name: stock, heading: '' }]
