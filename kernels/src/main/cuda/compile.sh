#!/bin/sh
# Compiles gwo.cu to the PTX that ships in the jar, and prints its registers and spills.
# It needs the CUDA toolkit, 12.8 or later. Commit the PTX together with its source.
set -eu
cd "$(dirname "$0")"
shipped=../resources/dev/strutwork/kernels/gwo/cuda/gwo.ptx
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# IEEE arithmetic as Java has it: nothing fused, nothing approximate, and denormals kept.
nvcc --ptx -std=c++17 -arch=compute_75 --fmad=false --ftz=false --prec-div=true --prec-sqrt=true \
  --Werror all-warnings -o "$work/raw.ptx" gwo.cu

# nvcc stamps its own PTX version, which older drivers refuse. The kernels use nothing newer than
# PTX 8.0 (CUDA 12.0), and ptxas below rejects any instruction that the stated version lacks.
{
  echo "// Made by compile.sh. SHA-256 of gwo.cu and compile.sh:"
  echo "// $(cat gwo.cu compile.sh | tr -d '\r' | sha256sum | cut -d ' ' -f 1)"
  sed 's/^\.version .*/.version 8.0/' "$work/raw.ptx"
} >"$work/gwo.ptx"

for arch in sm_75 sm_86 sm_90 sm_120; do
  ptxas --verbose --gpu-name "$arch" --output-file "$work/gwo.cubin" "$work/gwo.ptx"
done
cp "$work/gwo.ptx" "$shipped"
