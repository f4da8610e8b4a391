%YAML 1.2
%TAG !unit! tag:example.com,2024:unit/
---
distance: !unit!km 42.195
code: !!str 0x1F
mask: 0x1F
? [north, east]
: a key that is
  a sequence
...
---
- ~
- - nested
  - compact: mapping
