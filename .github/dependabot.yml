version: 2
updates:
  - { package-ecosystem: npm, directory: /, schedule: { interval: weekly } }
  - { package-ecosystem: npm, directory: /create/frameworks, schedule: { interval: weekly } } # template
  - { package-ecosystem: npm, directory: /features, schedule: { interval: weekly } } # template
  - { package-ecosystem: github-actions, directory: /, schedule: { interval: monthly } }
