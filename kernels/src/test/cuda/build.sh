#!/bin/sh
# Builds the stand-in driver, libcuda.so.1, in the folder given. It needs g++ on Linux x86-64.
set -eu
g++ -std=c++17 -O2 -ffp-contract=off -fno-strict-aliasing -fno-math-errno -fcf-protection=none \
  -Wall -Wextra -Werror -shared -fPIC -pthread -Wl,-soname,libcuda.so.1 \
  -o "$1/libcuda.so.1" "$(dirname "$0")/driver.cpp" -ldl
