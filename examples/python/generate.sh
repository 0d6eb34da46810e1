#!/bin/sh
# Makes Python modules and their types from the .proto files, in the given folder or ./generated.
set -eu
here=$(dirname "$0")
protos=$here/../../proto/src/main/protobuf
out=${1:-$here/generated}
mkdir -p "$out"
protoc -I "$protos" --python_out="$out" --pyi_out="$out" --grpc_python_out="$out" \
  --plugin=protoc-gen-grpc_python="$(command -v grpc_python_plugin)" "$protos"/strutwork/v1/*.proto
