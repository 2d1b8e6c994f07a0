version: 2
updates:
  - { package-ecosystem: npm, directory: /, schedule: { interval: weekly } }
  - { package-ecosystem: github-actions, directory: /, schedule: { interval: monthly } }
