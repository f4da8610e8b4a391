# A build pipeline: block and flow collections, anchors, and each style of scalar.
name: nightly
retries: 2
defaults: &defaults { image: 'node:20', cache: true }

jobs:
  - name: test
    settings: *defaults
    on: [linux, macos]
    script: |
      npm ci
      npm test
  - name: publish
    needs:
      - test
    note: >-
      Runs only when
      the tests pass.
    banner: "done \u2713"
