%YAML 1.2
%TAG !unit! tag:example.com,2024:unit/
---
distance: !!float 42.195
code: !!str 0x1F
mask: 0x1F
? !unit!heading [north, east]
: a key that is
  a sequence
...
---
- ~
- - nested
  - compact: mapping
