version: v2
modules:
  - path: proto/src/main/protobuf
lint:
  use:
    - STANDARD
  ignore_only:
    # Inspect takes the very upload that Build takes, so that a client needs only one uploader.
    RPC_REQUEST_RESPONSE_UNIQUE:
      - proto/src/main/protobuf/strutwork/v1/strutwork.proto
    RPC_REQUEST_STANDARD_NAME:
      - proto/src/main/protobuf/strutwork/v1/strutwork.proto
breaking:
  use:
    - FILE
