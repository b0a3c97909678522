# Tables for print. See docs/exports.md.
layouts:
  - name: table-5
    title: Conservation performance
    caption: >-
      Final depletion and relative increase of the 1+ population, for the stocks that the hunts off West
      Greenland (W or W-2) and East Greenland (C) affect most.
    notes: ['The layout is that of Table 5 of Punt, Allison and Witting (2020).']
    scenarios: others
    sections: group
    columns: &conservation
      - statistics:
          - { name: D1, heading: Final depletion (D1) }
          - { name: D10, heading: Relative increase (D10) }
        subjects: [{ name: [W, W-2] }, C]
        subjectNoun: Stock

  - name: table-6
    title: Need satisfaction
    caption: Average need satisfaction (N9) over 20 and 100 years, and the mean downstep of the strikes (N12).
    notes: ['The layout is that of Table 6 of Punt, Allison and Witting (2020).']
    scenarios: others
    sections: group
    columns: &need
      - statistics:
          - { name: N9-20, heading: 'N9, 20 years' }
          - { name: N9-100, heading: 'N9, 100 years' }
          - { name: N12, heading: N12 }
        subjects: [{ name: WG, heading: West Greenland }, { name: EG, heading: East Greenland }]
        outer: subject

  - name: table-7
    title: Conservation performance with carryover
    caption: >-
      Final depletion and relative increase of the 1+ population under each carryover scheme. "3@67%,
      2@≤150%" is three blocks at 67% of the strike limit, and then two at up to 150%.
    notes: ['The layout is that of Table 7 of Punt, Allison and Witting (2020).']
    scenarios:
      - { name: no-carryover, label: No carryover }
      - { name: frontload, label: Frontloaded }
      - { name: carry-1-67, label: '1@67%, 1@≤150%' }
      - { name: carry-1-80, label: '1@80%, 1@≤150%' }
      - { name: carry-3-67, label: '3@67%, 2@≤150%' }
      - { name: carry-3-80, label: '3@80%, 2@≤150%' }
    rows: [trial, scenario]
    columns: *conservation

  - name: table-8
    title: Conservation performance with late surveys
    caption: >-
      Final depletion and relative increase of the 1+ population, under the original rule for a late survey
      and under the interim allowance.
    notes: ['The layout is that of Table 8 of Punt, Allison and Witting (2020).']
    scenarios: &late-surveys
      - { name: original-10, label: Original, section: Surveys every 10 years }
      - { name: interim-10, label: Interim, section: Surveys every 10 years }
      - { name: original-15, label: Original, section: Surveys every 15 years }
      - { name: interim-15, label: Interim, section: Surveys every 15 years }
      - { name: original-20, label: Original, section: Surveys every 20 years }
      - { name: interim-20, label: Interim, section: Surveys every 20 years }
    rows: [trial, scenario]
    columns: *conservation

  - name: table-9
    title: Need satisfaction with late surveys
    caption: >-
      Average need satisfaction (N9) and the mean downstep of the strikes (N12), under the original rule for
      a late survey and under the interim allowance.
    notes: ['The layout is that of Table 9 of Punt, Allison and Witting (2020).']
    scenarios: *late-surveys
    rows: [trial, scenario]
    columns: *need
