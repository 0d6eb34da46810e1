// Runs CUDA source on the host. Each thread of a block is a fibre with a stack of its own, and a
// shuffle switches to the next fibre, so the lanes of a warp advance from one shuffle to the next
// together. The warps of a block are interleaved, so that any memory they share by mistake shows.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>

// Saves the callee-saved registers and the stack pointer, and resumes another stack. System V
// x86-64; swapcontext would do, but for its system call.
extern "C" void switch_stacks(void** from, void* to);
asm(R"(
  .pushsection .text
  .hidden switch_stacks
  .globl switch_stacks
switch_stacks:
  push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15
  mov %rsp, (%rdi)
  mov %rsi, %rsp
  pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp
  ret
  .popsection
)");

namespace {

struct Index {
  unsigned x;
};

class Block {
 public:
  static constexpr unsigned WARP = 32;

  Block(unsigned threads, std::function<void()> body)
      : threads(threads),
        body(std::move(body)),
        fibres(new Fibre[threads]),
        stacks(new char[threads * STACK]) {}

  // False if a shuffle was used in a way that CUDA leaves undefined.
  bool run(unsigned index) {
    block = index;
    for (unsigned i = 0; i < threads; i++) {
      auto top = reinterpret_cast<uintptr_t>(&stacks[(i + 1) * STACK]) & ~uintptr_t{15};
      void** frame = reinterpret_cast<void**>(top) - 8;
      frame[6] = reinterpret_cast<void*>(&start);
      fibres[i] = Fibre{frame};
    }
    running = this;
    thread = 0;
    alive = threads;
    switch_stacks(&host, fibres[0].stack);
    return defined;
  }

  // Offers a value to the warp, and returns that of a lane. Every lane must be at the same shuffle.
  uint32_t exchange(unsigned mask, uint32_t value, unsigned lane, int line) {
    Fibre& self = fibres[thread];
    unsigned turn = ++self.shuffles;
    self.offers[turn % 2] = {turn, line, value};
    yield();
    const Offer& offer = fibres[thread / WARP * WARP + lane % WARP].offers[turn % 2];
    const Offer& neighbour = fibres[thread / WARP * WARP + (thread + 1) % WARP].offers[turn % 2];
    defined &= mask == 0xffffffffu && neighbour.turn == turn && neighbour.line == line;
    return offer.value;
  }

  static inline thread_local Block* running;
  unsigned block = 0;
  unsigned thread = 0;

 private:
  // An odd number of cache lines, or all stacks would compete for the same few sets.
  static constexpr size_t STACK = 64 * 1024 + 9 * 64;

  struct Offer {
    unsigned turn;
    int line;
    uint32_t value;
  };

  struct Fibre {
    void* stack = nullptr;
    bool done = false;
    unsigned shuffles = 0;
    Offer offers[2] = {};
  };

  static void start() {
    Block& self = *running;
    self.body();
    Fibre& fibre = self.fibres[self.thread];
    fibre.done = true;
    if (--self.alive == 0) {
      switch_stacks(&fibre.stack, self.host);
    }
    self.yield();
  }

  void yield() {
    unsigned from = thread;
    do {
      thread = thread + 1 == threads ? 0 : thread + 1;
    } while (fibres[thread].done);
    if (thread != from) {
      switch_stacks(&fibres[from].stack, fibres[thread].stack);
    }
  }

  unsigned threads;
  std::function<void()> body;
  std::unique_ptr<Fibre[]> fibres;
  std::unique_ptr<char[]> stacks;
  void* host = nullptr;
  unsigned alive = 0;
  bool defined = true;
};

template <class To, class From>
To bits(From from) {
  static_assert(sizeof(To) == sizeof(From));
  To to;
  std::memcpy(&to, &from, sizeof to);
  return to;
}

template <class T>
T shuffle(unsigned mask, T value, unsigned lane, int line) {
  return bits<T>(Block::running->exchange(mask, bits<uint32_t>(value), lane, line));
}

}  // namespace

#define __device__
#define __global__
#define __launch_bounds__(...)
#define threadIdx (Index{Block::running->thread})
#define blockIdx (Index{Block::running->block})
#define __float_as_uint(value) bits<unsigned>(value)
#define __uint_as_float(value) bits<float>(value)
#define __shfl_sync(mask, value, lane) shuffle(mask, value, lane, __LINE__)
#define __shfl_xor_sync(mask, value, distance) \
  shuffle(mask, value, threadIdx.x ^ (distance), __LINE__)
