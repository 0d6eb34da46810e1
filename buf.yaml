version: v2
modules:
  - path: proto/src/main/protobuf
    # UltiMaker, not this project, names and versions CuraEngine's protocol.
    excludes:
      - proto/src/main/protobuf/cura
lint:
  use:
    - STANDARD
breaking:
  use:
    - FILE
